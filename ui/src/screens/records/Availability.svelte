<div class="stack"></div>
