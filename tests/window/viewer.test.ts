import { cpSync, mkdirSync, readdirSync, readFileSync, truncateSync, writeFileSync } from "node:fs";
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { clinicalDocument, media, nonXml, pdfOf, section, structured } from "../rig/cda";
import { PATIENT } from "../rig/clinic";
import { type Desktop, startDesktop } from "../rig/desktop";
import { corpus, repository, run, tool } from "../rig/programs";
import { type AppWindow, Key, startWindow } from "../rig/window";

const PICTURE = execFileSync("convert", ["-size", "1200x200", "gradient:navy-white", "png:-"]);
const MARKUP = "<img src=x onerror=alert(1)><script>alert(1)</script>";
const ESCAPED = MARKUP.replaceAll("<", "&lt;");

const NARRATIVE = structured(
  section(
    "Wyniki",
    `<table><caption>Elektrolity</caption>
      <thead><tr><th rowspan="2">Badanie</th><th colspan="2">Wynik</th></tr><tr><th>rano</th><th>wieczorem</th></tr></thead>
      <tbody><tr><td>Ca<sup>2+</sup></td><td styleCode="xPLRed">3,1</td><td styleCode="Botrule">2,4</td></tr></tbody>
      <tfoot><tr><td colspan="3">pCO<sub>2</sub> w normie<footnote ID="n">Krew tętnicza.</footnote></td></tr></tfoot>
    </table>`,
  ),
  section(
    "Zalecenia",
    `<list listType="ordered" styleCode="BigRoman"><caption>Leki</caption>
      <item>Żelazo <content revised="delete">200 mg</content> <content revised="insert">100 mg</content>
        <list styleCode="Square"><item>na <content styleCode="Bold Italics">czczo</content></item></list></item>
      <item>Kontrola żela<content styleCode="Underline">zo</content>wa<footnoteRef IDREF="n"/></item>
    </list>`,
    section(
      "Dieta",
      `<paragraph><caption>Uwaga</caption>Bogata w ŻELAZO,<br/>bez herbaty.</paragraph>`,
    ),
  ),
  section(
    "Obrazy",
    `<renderMultiMedia referencedObject="rtg"><caption>Zdjęcie dłoni</caption></renderMultiMedia>
     <renderMultiMedia referencedObject="nowhere"/>`,
    media("rtg", "image/png", PICTURE) +
      media("note", "text/plain", Buffer.from("Notatka spoza opisu")) +
      media(
        "scan",
        "application/pdf",
        pdfOf("Opis", "Druga", "Trzecia", "Czwarta", "Niskie zelazo"),
      ),
  ),
);
const HOSTILE = structured(
  section(
    ESCAPED,
    `${ESCAPED}<script>alert(2)</script><iframe src="obca.html">ramka</iframe>
     <linkHtml href="javascript:alert(3)" onclick="alert(4)">wytyczne</linkHtml>
     <content styleCode="screen-only visually-hidden">widoczne</content>`,
    media(
      "svg",
      "image/svg+xml",
      Buffer.from('<svg xmlns="http://www.w3.org/2000/svg" onload="alert(5)"/>'),
    ),
  ),
);
const SHORT = structured(section("Opis", "Zażółć gęślą jaźń"));
const FILES = {
  "opis.xml": clinicalDocument("Pełny opis", NARRATIVE),
  "znaczniki.xml": clinicalDocument(ESCAPED, HOSTILE),
  "skan.xml": clinicalDocument("Skan", nonXml("application/pdf", pdfOf("Tresc skanu"))),
  "podpisany.xml": `<Signature xmlns="http://www.w3.org/2000/09/xmldsig#"><Object>${clinicalDocument("W podpisie", SHORT)}</Object></Signature>`,
  "utf16.xml": Buffer.from(`\ufeff${clinicalDocument("W UTF-16", SHORT)}`, "utf16le"),
  "cudzy.xml": clinicalDocument("Cudzy", SHORT, "92022999929"),
  "dwoje.xml": clinicalDocument("Poród", SHORT).replace(
    "<author>",
    `<recordTarget><patientRole><patient>
      <name><given>Anna</given><family>Próbna</family><family qualifier="BR">Rodowa</family></name>
    </patient></patientRole></recordTarget><author>`,
  ),
  "kody.xml": clinicalDocument(
    "Same kody",
    structured(
      section(
        "Rozpoznanie",
        "",
        `<subject><relatedSubject><code code="MTH" displayName="matka"/></relatedSubject></subject>
        <entry><observation><code code="I10" displayName="Nadciśnienie"/></observation></entry>
        <entry><observation><code displayName="Glukoza"/><value value="450" unit="mg/dl"/></observation></entry>`,
      ),
      section(
        "Wyniki",
        "",
        `<entry><observation negationInd="true"><code displayName="Ciąża"/></observation></entry>
        <entry><observation><code displayName="Astma"/><subject><relatedSubject><code displayName="ojciec"/></relatedSubject></subject></observation></entry>`,
      ),
    ),
  ),
  "urwany.xml": clinicalDocument("Urwany", SHORT).slice(0, 300),
  "wynik.pdf": pdfOf("Potas", "Strona", "Strona", "Strona", "Strona", "Potas ponownie"),
  "obraz.png": PICTURE,
  "nieznany.bin": Buffer.from([1, 2, 3, 0, 255]),
  "wielki.bin": "",
};

let desktop: Desktop;
let app: AppWindow;

beforeAll(async () => {
  desktop = await startDesktop({ display: true, keyring: false });
  const folder = join(desktop.folder, "pliki");
  mkdirSync(folder);
  for (const [name, content] of Object.entries(FILES)) writeFileSync(join(folder, name), content);
  truncateSync(join(folder, "wielki.bin"), 65 << 20);
  app = await startWindow(desktop.env, ["--training"]);
  await app.signIn("lekarz");
  await app.go("documents");
});

afterAll(async () => {
  await app.stop();
  await desktop.stop();
});

/** Picks every file of the folder in the system's dialog. */
async function openAll(folder: string) {
  const count = readdirSync(folder).length;
  const pick = async () => {
    if (await app.has("button", "Wróć")) await app.click("Wróć");
    await app.click("Otwórz plik…");
    await app.answerFileDialog(`${folder}/`, { everyFile: true });
    await app.find("button", "Zapisz");
    expect(await app.text()).toContain(`Otwarto ${count} z ${count}`);
  };
  // A dialog that is still listing the folder selects only what it has found so far.
  await vi.waitFor(pick, { timeout: 120_000 });
}

async function show(name: string) {
  await app.click(name);
  await app.css(`[role=document][aria-label="${name}"]`);
  await app.gone("Wczytywanie…");
}

async function review(name: string) {
  await app.screenshot(`viewer-${name}`, { dark: true });
  expect(await app.violations()).toEqual([]);
}

/** What the expression gives for each element of the document that the selector matches. */
function each<T = string>(selector: string, expression = "it.textContent.trim()"): Promise<T[]> {
  return app.driver.executeScript(
    `return [...document.querySelectorAll(arguments[0])].map((it) => ${expression})`,
    `[role=document] :is(${selector})`,
  );
}

const style = (selector: string, property: string) =>
  each(selector, `getComputedStyle(it).${property}`);

/** The current match's line, if it is in view. */
function currentMatch(): Promise<string | null> {
  return app.driver.executeScript(`const [range] = CSS.highlights.get("current") ?? [];
    if (!range) return null;
    const { x, y, height } = range.getBoundingClientRect();
    const holder = range.startContainer.parentElement;
    const isInView = holder.contains(document.elementFromPoint(x + 2, y + height / 2));
    return isInView ? (holder.closest("li") ?? holder).textContent : null;`);
}

describe("files opened with no patient chosen", () => {
  beforeAll(() => openAll(join(desktop.folder, "pliki")));

  test("tables, lists, styles and revisions keep their meaning", async () => {
    await show("opis.xml");
    await review("narrative");
    expect(await each("th, tfoot td", "[it.rowSpan, it.colSpan].join()")).toEqual([
      "2,1",
      "1,2",
      "1,1",
      "1,1",
      "1,3",
    ]);
    expect(await each("caption, sup, sub, ol ul li")).toEqual([
      "Elektrolity",
      "2+",
      "2",
      "na czczo",
    ]);
    expect(await style("ol, ul", "listStyleType")).toEqual(["upper-roman", "square"]);
    expect(await style("ul .bold", "fontStyle")).toEqual(["italic"]);
    expect(new Set(await style("tbody td", "color")).size).toBe(2);
    expect(await each("del, ins")).toEqual(["200 mg", "100 mg"]);
    expect(await style("del", "textDecorationLine")).toEqual(["line-through"]);
    expect(await each("section section p", "it.innerText")).toEqual([
      "Uwaga\nBogata w ŻELAZO,\nbez herbaty.",
    ]);
  });

  test("the table of contents and footnotes lead to their places", async () => {
    expect(await app.text("[aria-label='Spis treści']")).toContain(
      "Wyniki Zalecenia Dieta Obrazy Załączniki",
    );
    await app.click("Obrazy");
    expect(await app.text(":focus")).toBe("Obrazy");
    await review("attachments");
    await (await app.css("ol [aria-label='Przypis [1]']")).sendKeys(Key.ENTER);
    expect(await app.text("[role=note]:focus-within")).toContain("Krew tętnicza.");
  });

  test("attachments are shown whether or not the text points at them, and are saved whole", async () => {
    expect(await each("img", "it.naturalWidth")).toEqual([1200]);
    await app.sees("Notatka spoza opisu");
    await app.sees("załącznik, którego nie zawiera");
    const file = join(desktop.folder, "rtg.png");
    await app.click("Zapisz załącznik");
    await app.answerFileDialog(file);
    await app.sees("Zapisano");
    expect(readFileSync(file)).toEqual(PICTURE);
  });

  test("a search ignores case, accents and markup, and goes on into an attached PDF", async () => {
    await app.press(Key.CONTROL, "f");
    await app.type("zelazo");
    await app.sees("1 z 4");
    await expect.poll(currentMatch).toContain("Żelazo 200 mg");
    await review("search");
    const countOrange =
      "-fuzz 3% -fill black +opaque #ffaf66 -threshold 0 -format %[fx:mean*w*h] info:";
    const picture = join(repository, "tests/output/viewer-search.png");
    expect(Number(await tool("convert", [picture, ...countOrange.split(" ")]))).toBeGreaterThan(
      200,
    );
    await app.press(Key.ENTER);
    await expect.poll(currentMatch).toContain("Kontrola żelazowa");
    await app.click("Poprzednie wystąpienie");
    await app.click("Poprzednie wystąpienie");
    await app.sees("4 z 4");
    await expect.poll(currentMatch).toBe("Niskie zelazo");
    await app.fill("Szukaj w dokumencie", "(.*");
    await expect.poll(() => app.text("[role=search]")).toContain("Brak");
  });

  test("a search in a PDF reaches pages that are not drawn yet", async () => {
    await show("wynik.pdf");
    await app.fill("Szukaj w dokumencie", "potas");
    await app.sees("1 z 2");
    await app.click("Następne wystąpienie");
    await expect.poll(currentMatch).toBe("Potas ponownie");
    await review("pdf");
  });

  test("markup, scripts and links in a document stay text", async () => {
    await show("znaczniki.xml");
    const text = await app.text("article");
    expect(text.split(MARKUP)).toHaveLength(4);
    expect(text).toContain("ramka wytyczne (javascript:alert(3)) widoczne");
    expect(text).toContain('onload="alert(5)"');
    expect(await each("a, img, script, iframe, [href], [src], [onclick], [onload]")).toEqual([]);
  });

  test.for([
    ["skan.xml", "Tresc skanu"],
    ["podpisany.xml", /podpis.*nie (sprawdza|weryfikuje).*Zażółć gęślą jaźń/],
    ["utf16.xml", "Zażółć gęślą jaźń"],
    ["kody.xml", /innej osoby niż pacjent: matka.*Nadciśnienie \(I10\) Glukoza 450 mg\/dl/],
    ["kody.xml", "[nie stwierdzono lub nie wykonano] Ciąża [nie dotyczy pacjenta: ojciec] Astma"],
    ["dwoje.xml", /więcej niż jednego pacjenta.*Jan Próbny.*Anna Próbna Nazwisko rodowe: Rodowa/],
    ["urwany.xml", "nie jest poprawnym dokumentem HL7 CDA"],
    ["obraz.png", "Powiększ obraz"],
    ["nieznany.bin", "nie wyświetla plików tego rodzaju"],
    ["wielki.bin", "za duży"],
  ] as const)("%s shows %s", async ([name, expected]) => {
    await show(name);
    await app.sees(expected);
    expect(await app.has("button", "Zapisz")).toBe(true);
    await app.screenshot(`viewer-${name}`);
  });
});

test("another patient's document is marked on the screen and on paper, and so is training", async () => {
  await app.setPatient(PATIENT.pesel);
  await app.click("Otwórz plik…");
  await app.answerFileDialog(join(desktop.folder, "pliki/cudzy.xml"));
  const warning = "Dokument innego pacjenta: Jan Próbny, PESEL 92022999929";
  await app.sees(warning);
  await review("other-patient");

  await app.driver.executeScript(
    "window.print = () => (window.printed = document.querySelector('.print-pages').textContent)",
  );
  await app.press(Key.CONTROL, "p");
  const printed = () => app.driver.executeScript("return window.printed ?? ''");
  await expect.poll(printed).toContain(warning);
  expect(await printed()).toContain("SZKOLENIE");
  await app.click("Wróć");
});

test("every text and attachment of the outside samples is shown, in order", async ({ skip }) => {
  if (!corpus) return skip();
  const folder = join(desktop.folder, "probki");
  mkdirSync(folder);
  // The dialog would complete what all the names begin with.
  for (const [index, name] of readdirSync(join(corpus, "cda")).entries())
    cpSync(join(corpus, "cda", name), join(folder, `${index + 10}-${name.slice(-16)}`));
  const named = (...names: string[]) =>
    `*[${names.map((name) => `local-name()='${name}'`).join(" or ")}]`;
  await app.press(Key.F2);
  await openAll(folder);

  let checked = 0;
  for (const name of readdirSync(folder)) {
    const file = join(folder, name);
    const query = (path: string) => ["--nonet", "--nocdata", "--xpath", path, file];
    const { stdout } = await run(
      "xmllint",
      query(`//${named("section")}/${named("title", "text")}//text()`),
    );
    const texts = stdout
      .split("\n")
      .map(unescape)
      .map((line) => line.replace(/\s+/g, " ").trim())
      .filter(Boolean);
    const embedded = Number(await tool("xmllint", query("count(//*[@representation='B64'])")));
    checked += texts.length;

    await show(name);
    let rest = await app.text("article");
    for (const text of texts) {
      expect(rest, name).toContain(text);
      rest = rest.slice(rest.indexOf(text) + text.length);
    }
    await expect.poll(() => each("img", "it.naturalWidth > 0")).toEqual(Array(embedded).fill(true));
  }
  expect(checked).toBeGreaterThan(readdirSync(folder).length);
});

function unescape(xml: string): string {
  const entities: Record<string, string> = { lt: "<", gt: ">", amp: "&", quot: '"', "#13": " " };
  return xml.replace(/&(.+?);/g, (entity, name: string) => entities[name] ?? entity);
}
