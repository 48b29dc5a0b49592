import { timeInWords } from "../../../../base/languages/format";

export const time = (isoTime: string): string => timeInWords(isoTime, "de");
export const linkLasts = (lifetime: string): string =>
  `Der Link funktioniert einmal und ist ${lifetime} lang gültig.`;
export const ignoreIt =
  "Wenn Sie das nicht angefordert haben, ignorieren Sie diese Nachricht. Es wurde nichts geändert.";
export const nothingToDo = "Wenn Sie das nicht waren, müssen Sie nichts tun.";
export const noPassword =
  "Es gibt kein Passwort: Sie melden sich mit einem Passkey an, per Fingerabdruck, Gesichtserkennung oder Displaysperre.";
export const restricted = (until: string): string =>
  `Bis zum ${time(until)} können Sie weder die Adresse ändern noch Daten exportieren oder das Konto löschen oder zusammenführen.`;
