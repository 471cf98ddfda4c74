import type { Option } from "../../../components/field";

// A seat's place in its list gives the chamber's number, the last arc of its register's OID.
const MEDICAL_FROM_50 = `Białystok, Bielsko-Biała, Bydgoszcz, Gdańsk, Gorzów Wielkopolski, Katowice,
  Kielce, Kraków, Lublin, Łódź, Olsztyn, Opole, Płock, Poznań, Rzeszów, Szczecin, Tarnów, Toruń,
  Warszawa, Wrocław, Zielona Góra, , Wojskowa Izba Lekarska, , Koszalin, Częstochowa`;

const NURSING_FROM_1 = `Biała Podlaska, Białystok, Bielsko-Biała, Bydgoszcz, Chełm, Ciechanów,
  Częstochowa, Elbląg, Gdańsk, Gorzów Wielkopolski, Jelenia Góra, Kalisz, Katowice, Kielce, Konin,
  Koszalin, Kraków, Krosno, Leszno, Lublin, Łomża, Łódź, Olsztyn, Opole, Ostrołęka, Piła, Płock,
  Poznań, Przeworsk, Radom, Rzeszów, Siedlce, Sieradz, Słupsk, Suwałki, Szczecin, Nowy Sącz, Tarnów,
  Toruń, Wałbrzych, Warszawa, Włocławek, Wrocław, Zamość, Zielona Góra`;

export const CHAMBERS = {
  doctor_practice: numbered(MEDICAL_FROM_50, 50),
  nurse_practice: numbered(NURSING_FROM_1, 1),
};

function numbered(seats: string, first: number): Option<number>[] {
  return seats
    .split(",")
    .map((seat, index) => ({ value: first + index, label: seat.trim() }))
    .filter(({ label }) => label)
    .sort((a, b) => a.label.localeCompare(b.label, "pl"));
}
