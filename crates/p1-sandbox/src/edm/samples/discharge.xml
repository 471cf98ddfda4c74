<structuredBody>
  <component><section>
    <title>Rozpoznanie</title>
    <text><list>
      <item><content styleCode="Bold">Napadowe migotanie przedsionków</content> (I48.0)</item>
      <item>Nadciśnienie tętnicze (I10)</item>
    </list></text>
  </section></component>
  <component><section>
    <title>Epikryza</title>
    <text>
      <paragraph>Przyjęcie z powodu kołatania serca trwającego od sześciu godzin. Rytm zatokowy powrócił po kardiowersji
        farmakologicznej.<footnote ID="n1">Zapis EKG pozostaje w dokumentacji oddziału.</footnote> Wypis w stanie ogólnym dobrym.</paragraph>
      <paragraph styleCode="Italics">Dokument wymyślony do ćwiczeń; nie opisuje żadnej osoby.</paragraph>
    </text>
  </section></component>
  <component><section>
    <title>Wyniki badań</title>
    <text><table>
      <thead>
        <tr><th rowspan="2">Badanie</th><th colspan="2">Wynik</th><th rowspan="2">Jednostka</th></tr>
        <tr><th>przy przyjęciu</th><th>przy wypisie</th></tr>
      </thead>
      <tbody>
        <tr><td>Potas</td><td styleCode="Bold">3,3</td><td>4,2</td><td>mmol/l</td></tr>
        <tr><td>Kreatynina</td><td>0,92</td><td>0,88</td><td>mg/dl</td></tr>
        <tr><td>Leukocyty</td><td>7,4</td><td>6,9</td><td>10<sup>3</sup>/µl</td></tr>
      </tbody>
    </table></text>
  </section></component>
  <component><section>
    <title>Zalecenia</title>
    <text><list listType="ordered">
      <item>Kontrola w poradni kardiologicznej za <content revised="delete">sześć tygodni</content> <content revised="insert">cztery tygodnie</content>.</item>
      <item>Pomiar ciśnienia i tętna rano i wieczorem.</item>
    </list></text>
  </section></component>
</structuredBody>
