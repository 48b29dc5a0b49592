import { Button, FailureNotice, Select } from "@keyfold/ui";
import { useMutation } from "@tanstack/react-query";
import { Play } from "lucide-react";
import { type ReactNode, useState } from "react";
import { trpc } from "../../../api";
import { optionsOf } from "../../../forms/options-of";
import { AccountPicker, sideWords } from "../../../people/account-picker";
import { words } from "../../../wording";
import { RehearsalReport } from "./rehearsal-report";

const say = words.dataMap.rehearsal;

type Kind = keyof typeof say.kinds;

export function RehearseTab(): ReactNode {
  const [kind, setKind] = useState<Kind>("erase");
  const [first, setFirst] = useState<string>();
  const [second, setSecond] = useState<string>();
  const [keep, setKeep] = useState<keyof typeof say.sides>("primary");
  const rehearsal = useMutation(trpc.operator.dataMap.rehearse.mutationOptions());
  /** A report belongs to what was chosen when it was made. */
  function resetting<Value>(set: (value: Value) => void): (value: Value) => void {
    return (value) => {
      rehearsal.reset();
      set(value);
    };
  }

  const input =
    kind === "merge"
      ? first && second && { kind, primaryUserId: first, secondaryUserId: second, keep }
      : first && { kind, userId: first };
  return (
    <>
      <div className="max-w-md">
        <Select
          label={say.kind}
          description={say.intro}
          options={optionsOf(say.kinds)}
          value={kind}
          onChange={resetting(setKind)}
        />
      </div>
      <div className="grid grid-cols-1 items-start gap-4 md:grid-cols-2">
        <AccountPicker
          say={kind === "merge" ? sideWords("primary") : say.customer}
          value={first}
          onChange={resetting(setFirst)}
        />
        {kind === "merge" && (
          <AccountPicker say={sideWords("secondary")} value={second} onChange={resetting(setSecond)} />
        )}
      </div>
      {kind === "merge" && (
        <div className="max-w-md">
          <Select
            label={say.keep}
            options={optionsOf(say.sides)}
            value={keep}
            onChange={resetting(setKeep)}
          />
        </div>
      )}
      <div>
        <Button
          variant="primary"
          icon={Play}
          isDisabled={!input}
          isPending={rehearsal.isPending}
          onPress={() => input && rehearsal.mutate(input)}
        >
          {say.run}
        </Button>
      </div>
      <FailureNotice error={rehearsal.error} />
      {rehearsal.data && <RehearsalReport {...rehearsal.data} />}
    </>
  );
}
