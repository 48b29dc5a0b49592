import { Button, Menu, MenuItem, Notice, Progress, readFailure } from "@keyfold/ui";
import { ChevronDown, Download } from "lucide-react";
import { type ReactNode, useState } from "react";
import { DangerDialog } from "../../../actions/danger-dialog";
import { download } from "../../../actions/download";
import { api } from "../../../api";
import type { CustomerRow } from "../../../people/customer-status";
import { useCan } from "../../../session";
import { words } from "../../../wording";
import { tools } from "../customer/tools";

const { bulk: say } = words.customers;
const bulkTools = ["sendResetLink", "revokeSessions", "reinstate", "suspend"] as const;
type BulkTool = (typeof bulkTools)[number];

/** What says something about one account. Any other failure would only repeat for the rest. */
const refusals = ["account_not_active", "not_suspended", "dispute_open", "not_found"];

export function downloadCustomers(filters: Record<string, string>): void {
  download(`/api/admin/users/download?${new URLSearchParams(filters)}`);
}

interface BulkDialogProps {
  tool: BulkTool;
  customers: CustomerRow[];
  onClose: (hasRun: boolean) => void;
}

/** Each customer gets the same call, and the same audit row, as on their own page. */
function BulkDialog({ tool, customers, onClose }: BulkDialogProps): ReactNode {
  // Kept across tries, so that a second one carries on where the first broke off.
  const [handled, setHandled] = useState<{ email: string; refusal?: string }[]>([]);
  const refused = handled.filter(({ refusal }) => refusal);
  const { action, effects } = words.customerTools[tool];

  async function run(reason: string): Promise<{ auditId: null }> {
    for (const { id: userId, email } of customers.slice(handled.length)) {
      const refusal = await api.operator.customers[tool].mutate({ userId, reason }).then(
        () => undefined,
        (error: unknown) => {
          if (!refusals.includes(readFailure(error).reason) || !(error instanceof Error)) throw error;
          return error.message;
        },
      );
      setHandled((earlier) => [...earlier, { email, refusal }]);
    }
    return { auditId: null };
  }
  const skipped = refused.length > 0 && (
    <Notice tone="warning" title={say.skipped(refused.length)}>
      <ul>
        {refused.map(({ email, refusal }) => (
          <li key={email}>
            <bdi className="font-medium">{email}</bdi>: {refusal}
          </li>
        ))}
      </ul>
    </Notice>
  );
  return (
    <DangerDialog
      title={action}
      description={say.appliesTo(customers.length)}
      action={action}
      effects={effects}
      isDangerous={tools[tool].isDangerous ?? false}
      run={run}
      done={say.done(handled.length - refused.length, customers.length)}
      result={() => skipped}
      onClose={() => onClose(handled.length > 0)}
    >
      {handled.length > 0 && (
        <Progress label={say.progress} value={handled.length} maxValue={customers.length} />
      )}
    </DangerDialog>
  );
}

export function BulkActions({
  selected,
  onDone,
}: {
  selected: CustomerRow[];
  onDone: () => void;
}): ReactNode {
  const can = useCan();
  const [acting, setActing] = useState<Pick<BulkDialogProps, "tool" | "customers">>();
  function close(hasRun: boolean): void {
    setActing(undefined);
    if (hasRun) onDone();
  }
  const trigger = (
    <Button size="small">
      {say.menu(selected.length)}
      <ChevronDown size={16} />
    </Button>
  );
  return (
    <>
      {selected.length > 0 && (
        <Menu trigger={trigger}>
          {bulkTools
            .filter((tool) => can(tools[tool].requires))
            .map((tool) => (
              <MenuItem
                key={tool}
                icon={tools[tool].icon}
                isDangerous={tools[tool].isDangerous}
                onAction={() => setActing({ tool, customers: selected })}
              >
                {words.customerTools[tool].action}
              </MenuItem>
            ))}
          {can("customers:export") && (
            <MenuItem
              icon={Download}
              onAction={() => downloadCustomers({ ids: selected.map(({ id }) => id).join() })}
            >
              {words.customers.export}
            </MenuItem>
          )}
        </Menu>
      )}
      {acting && <BulkDialog {...acting} onClose={close} />}
    </>
  );
}
