import { catalogue } from "../lib/catalogue";

export const t = catalogue(
  {
    changePost: "Zmień rolę",
    changePrincipal: "Wybierz, w czyim imieniu działasz",
    postTitle: "Rola i miejsce pracy",
    principal: "W czyim imieniu działasz?",
    principalEmpty: "Wybierz osobę, która Cię upoważniła.",
    noPrincipals:
      "Na liście personelu nie ma lekarza, dentysty ani felczera. Poproś administratora o dodanie tej osoby.",
    actingFor: (name: string) => `w imieniu: ${name}`,
    actsForNobody:
      "P1 przyjmie zapytania asystenta tylko w imieniu lekarza, dentysty lub felczera.",
    switchClears: "Zmiana zamyka pacjenta i czyści otwarte ekrany.",
    continue: "Rozpocznij pracę",
    cancel: "Anuluj",
    changePassword: "Zmień hasło",
    passwordTitle: "Zmiana hasła",
    currentPassword: "Obecne hasło",
    currentEmpty: "Wpisz obecne hasło.",
    newPassword: "Nowe hasło",
    repeatPassword: "Powtórz nowe hasło",
    passwordsDiffer: "Hasła się różnią. Wpisz dwa razy to samo.",
    passwordChanged: "Hasło zostało zmienione.",
  },
  {
    changePost: "Switch role",
    changePrincipal: "Choose whom you act for",
    postTitle: "Role and workplace",
    principal: "Whom do you act for?",
    principalEmpty: "Choose the person who authorised you.",
    noPrincipals:
      "The staff list has no doctor, dentist or feldsher. Ask an administrator to add that person.",
    actingFor: (name) => `for ${name}`,
    actsForNobody:
      "P1 takes an assistant's requests only on behalf of a doctor, dentist or feldsher.",
    switchClears: "Switching closes the patient and clears the open screens.",
    continue: "Start work",
    cancel: "Cancel",
    changePassword: "Change password",
    passwordTitle: "Change your password",
    currentPassword: "Current password",
    currentEmpty: "Enter your current password.",
    newPassword: "New password",
    repeatPassword: "Repeat the new password",
    passwordsDiffer: "The passwords differ. Type the same one twice.",
    passwordChanged: "The password has been changed.",
  },
);
