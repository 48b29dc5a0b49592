export const number = (amount: number): string => amount.toLocaleString("en");

/** "1 passkey", "1,200 passkeys". */
export const counted = (amount: number, one: string, many = `${one}s`): string =>
  `${number(amount)} ${amount === 1 ? one : many}`;
