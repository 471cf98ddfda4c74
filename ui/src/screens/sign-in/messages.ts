import { catalogue } from "../../lib/catalogue";

export const t = catalogue(
  {
    title: "Logowanie",
    locked: "Okienko jest zablokowane",
    login: "Login",
    password: "Hasło",
    loginEmpty: "Wpisz swój login.",
    passwordEmpty: "Wpisz hasło.",
    signIn: "Zaloguj się",
    otherPerson: "Zmień użytkownika",
    forgotten: "Nie pamiętam hasła",
    independent:
      "Okienko jest programem niezależnym. Nie tworzy go ani nie wspiera Centrum e\u2011Zdrowia.",
    recovery: "Odzyskiwanie dostępu",
    recoveryExplained:
      "Nowe hasło ustawi Ci administrator. Jeśli to Ty jesteś administratorem, użyj kodu odzyskiwania zapisanego przy konfiguracji.",
    code: "Kod odzyskiwania",
    codeEmpty: "Wpisz kod odzyskiwania.",
    administrator: "Login administratora",
    recover: "Ustaw nowe hasło",
    back: "Wróć do logowania",
    recovered: "Hasło zostało zmienione",
    nextCode:
      "Poprzedni kod już nie działa. Zapisz nowy i przechowuj go poza tym komputerem. Nie zobaczysz go ponownie.",
    codeKept: "Kod zapisany, przejdź do logowania",
    accounts: "Konta szkoleniowe",
    accountsExplained: (password: string) =>
      `Wybierz konto, aby się zalogować. Hasło do każdego z nich: ${password}`,
    admin: "administrator",
    trainingExplained: "Pacjenci są zmyśleni, nic nie trafia do P1 i nic nie zostaje zapisane.",
    startTraining: "Otwórz tryb szkoleniowy",
    leaveTraining: "Zakończ szkolenie",
    broken: "Nie można otworzyć danych Okienka",
  },
  {
    title: "Sign in",
    locked: "Okienko is locked",
    login: "Login",
    password: "Password",
    loginEmpty: "Enter your login.",
    passwordEmpty: "Enter the password.",
    signIn: "Sign in",
    otherPerson: "Switch user",
    forgotten: "I forgot my password",
    independent:
      "Okienko is an independent program. Centrum e\u2011Zdrowia neither makes nor supports it.",
    recovery: "Recover access",
    recoveryExplained:
      "An administrator can set a new password for you. If you are the administrator, use the recovery code that was written down at set-up.",
    code: "Recovery code",
    codeEmpty: "Enter the recovery code.",
    administrator: "Administrator's login",
    recover: "Set the new password",
    back: "Back to sign-in",
    recovered: "The password has been changed",
    nextCode:
      "The previous code no longer works. Write the new one down and keep it away from this computer. You will not see it again.",
    codeKept: "Code written down, go to sign-in",
    accounts: "Training accounts",
    accountsExplained: (password) =>
      `Choose an account to sign in. They all have the password: ${password}`,
    admin: "administrator",
    trainingExplained: "The patients are invented, nothing reaches P1 and nothing is kept.",
    startTraining: "Open training mode",
    leaveTraining: "Leave training",
    broken: "Okienko's data cannot be opened",
  },
);
