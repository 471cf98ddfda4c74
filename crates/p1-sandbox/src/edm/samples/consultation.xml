<structuredBody>
  <component><section>
    <title>Wywiad i badanie</title>
    <text><paragraph>Wizyta kontrolna, bez dolegliwości.<br/>Ciśnienie 128/82 mmHg, tętno 68/min, miarowe.</paragraph></text>
  </section></component>
  <component><section>
    <title>Zalecenia</title>
    <text>Leczenie bez zmian. Dokument wymyślony do ćwiczeń.</text>
  </section></component>
</structuredBody>
