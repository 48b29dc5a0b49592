import { Select, TextField } from "@keyfold/ui";
import { type ReactNode, useState } from "react";
import { DangerDialog } from "../../../actions/danger-dialog";
import { api } from "../../../api";
import { optionsOf } from "../../../forms/options-of";
import { useCan } from "../../../session";
import { words } from "../../../wording";
import type { SectionProps } from "./customer";

const { edit: say } = words.customer;

export function EditDialog({ customer, onClose }: SectionProps & { onClose: () => void }): ReactNode {
  const maySetRole = useCan()("customers:set-role");
  const [displayName, setDisplayName] = useState(customer.displayName);
  const [role, setRole] = useState(customer.role);
  // Only what was edited is sent, so that a colleague's change to the other field stands.
  const edits = {
    ...(displayName !== customer.displayName && { displayName }),
    ...(role !== customer.role && { role }),
  };
  return (
    <DangerDialog
      title={say.title}
      description={<bdi>{customer.email}</bdi>}
      action={say.save}
      effects={edits.role === "admin" ? [say.effect, say.becomesAdmin] : [say.effect]}
      isDangerous={false}
      isDisabled={Object.keys(edits).length === 0}
      run={(reason) => api.operator.customers.update.mutate({ userId: customer.id, reason, ...edits })}
      done={({ changed }) => (changed.length > 0 ? say.done : say.unchanged)}
      onClose={onClose}
    >
      <TextField
        autoFocus
        name="displayName"
        label={say.name}
        autoComplete="off"
        isRequired
        maxLength={200}
        value={displayName}
        onChange={setDisplayName}
      />
      <Select
        label={words.customers.filters.role}
        description={maySetRole ? undefined : say.roleNotYours}
        options={optionsOf(words.customers.filters.roles)}
        isDisabled={!maySetRole}
        value={role}
        onChange={setRole}
      />
    </DangerDialog>
  );
}
