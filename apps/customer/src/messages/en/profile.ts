export const profile = {
  title: "Profile",
  description: (app: string): string => `Who you are to ${app}.`,
  name: "Name",
  email: "Email address",
  verified: "Verified",
  accountId: "Account ID",
  accountIdInSentence: "account ID",
};
