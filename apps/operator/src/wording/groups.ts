import { isolate } from "@keyfold/ui";

const members = (count: number): string =>
  `${count.toLocaleString("en")} ${count === 1 ? "member" : "members"}`;
const listed = (names: string[]): string => names.map(isolate).join(", ");

export const groups = {
  title: "Groups",
  description: "Decide who may enter each app. Apps can also read a customer’s groups.",
  pageDescription: "The members of this group.",
  empty: { title: "No groups yet", body: "Create a group, add customers to it, and name it on a client." },
  missing: { title: "No such group", body: "It may have been deleted.", back: "Back to groups" },
  noMembers: "No members yet",
  members: "Members",
  membersOf: (name: string): string => `Members of ${name}`,
  count: members,
  admitsTo: (apps: string[]): string =>
    apps.length > 0 ? `Admits to ${listed(apps)}` : "No app requires it",
  actions: (name: string): string => `Actions for ${name}`,
  columns: { member: "Member", added: "Added", actions: "Actions" },
  name: "Name",
  nameHint: "Lower-case letters, digits, _ and -.",
  contact: "Whom to ask",
  contactHint: "Optional. Shown to people whom an app turns away, such as it@example.com.",
  create: {
    title: "Create a group",
    effects: [
      "The group starts with no members.",
      "Apps know it by its name, so that cannot be changed later.",
    ],
    action: "Create group",
    done: "The group is created.",
  },
  edit: {
    title: "Change whom to ask",
    effects: ["People who are turned away see the new text from now on."],
    action: "Save changes",
    done: "The group is updated.",
  },
  delete: {
    open: "Delete",
    title: (name: string): string => `Delete ${name}`,
    effects: (count: number, apps: string[]): string[] => [
      `The group is taken from its ${members(count)}.`,
      ...(apps.length > 0
        ? [`It no longer admits anyone to ${listed(apps)}. An app with no other group then admits nobody.`]
        : []),
    ],
    action: "Delete group",
    done: (closed: string[]): string =>
      closed.length > 0
        ? `The group is deleted. Nobody can now enter ${listed(closed)}.`
        : "The group is deleted.",
  },
  add: {
    title: "Add a member",
    email: "The customer’s email address",
    effects: ["They can enter every app that admits this group."],
    action: "Add member",
    done: "The customer is added.",
    unchanged: "The customer was already a member.",
  },
  remove: {
    open: "Remove",
    openFor: (person: string): string => `Remove ${person}`,
    title: (person: string, name: string): string => `Remove ${isolate(person)} from ${name}`,
    effects: [
      "They can no longer sign in to apps that need this group, and those apps cannot refresh their tokens.",
      "Sessions that an app keeps itself are not ended.",
    ],
    action: "Remove member",
    done: "The customer is no longer a member.",
  },
};
