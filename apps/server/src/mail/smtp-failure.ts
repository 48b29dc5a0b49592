import { MailError } from "@keyfold/api";

export interface SmtpFailure {
  message?: string;
  code?: string;
  command?: string;
  response?: string;
  responseCode?: number;
}

/** Enhanced status codes (RFC 3463) for a mailbox or a domain that does not exist, is misspelt, has moved or is closed. */
const badRecipientStatuses = ["5.1.1", "5.1.2", "5.1.3", "5.1.6", "5.1.10", "5.2.1"];
/** These say too little, so the words decide. Microsoft 365 uses 5.4.1 for an unknown mailbox. */
const vagueStatuses = ["5.0.0", "5.1.0", "5.4.1", "5.5.0"];

/** Many servers put off judging the sender, the login and the quota until they have heard the recipient. */
const aboutTheSender =
  /sender|\bfrom\b|relay|authenticat|authoriz|log ?in|verif(y|ied)\b|quota|limit|too many|\bfull\b|spam|block|black ?list|polic|reputation|\b(spf|dkim|dmarc|helo|ehlo|tls|starttls)\b/i;

/** The library keeps only the wording of a TLS or socket error, which may also name hosts. */
const connectionCauses: [RegExp, string][] = [
  [/self.signed/i, "TLS certificate is self-signed"],
  [/unable to (verify|get)/i, "TLS certificate is not from a trusted authority"],
  [/certificate has expired/i, "TLS certificate has expired"],
  [/does not match certificate/i, "TLS certificate is for another host name"],
  [/wrong version number|packet length too long/i, "TLS is not spoken on this port: use smtp://"],
  [/certificate|\bTLS\b|\bSSL\b/i, "TLS handshake failed"],
  [/ECONNREFUSED/, "connection refused"],
  [/ENOTFOUND|EAI_AGAIN/, "host name does not resolve"],
];

const enhancedStatus = ({ response = "" }: SmtpFailure): string | undefined =>
  /^\d{3}[ -]#?([45]\.\d{1,3}\.\d{1,3})\b/.exec(response)?.[1];

function isBadRecipient(failure: SmtpFailure): boolean {
  const { command, response = "", responseCode = 0 } = failure;
  if (responseCode < 500 || (command !== "RCPT TO" && command !== "DATA")) return false;
  const words = response.replace(/\S*[@/]\S*/g, "");
  const status = enhancedStatus(failure);
  if (status && badRecipientStatuses.includes(status)) return !/sender/i.test(words);
  if (command === "DATA" || aboutTheSender.test(words)) return false;
  return [501, 550, 551].includes(responseCode) && (!status || vagueStatuses.includes(status));
}

/** Only a bad recipient is final. Anything else the operator can fix, or time will. */
export function asMailError(failure: SmtpFailure): MailError {
  const { code, command = "", responseCode, message = "" } = failure;
  const step = /^[A-Z]+( [A-Z-]+)?$/.test(command) ? ` at ${command}` : "";
  const what = responseCode ? [responseCode, enhancedStatus(failure)].join(" ").trim() : (code ?? "failure");
  const cause = responseCode ? undefined : connectionCauses.find(([pattern]) => pattern.test(message))?.[1];
  return new MailError(`SMTP ${what}${step}${cause ? `: ${cause}` : ""}`, { final: isBadRecipient(failure) });
}
