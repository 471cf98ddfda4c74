<structuredBody>
  <component><section>
    <title>Wyniki</title>
    <text><table>
      <caption>Krew żylna; wartości wymyślone do ćwiczeń</caption>
      <thead><tr><th>Badanie</th><th>Wynik</th><th>Jednostka</th><th>Norma</th></tr></thead>
      <tbody>
        <tr><td>Hemoglobina</td><td>14,1</td><td>g/dl</td><td>12,0–17,0</td></tr>
        <tr><td>Płytki krwi</td><td>236</td><td>10<sup>3</sup>/µl</td><td>150–400</td></tr>
        <tr><td>Cholesterol całkowity</td><td styleCode="Bold">224</td><td>mg/dl</td><td>&lt; 190</td></tr>
      </tbody>
    </table></text>
  </section></component>
</structuredBody>
