import { Button, FailureNotice, Form, isolate, Notice, readFailure, Select } from "@keyfold/ui";
import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { api } from "../../api";
import { useMessages } from "../../messages/catalogue";
import { CodeField } from "../recover/code-field";
import { type OwnMerge, refreshMerges } from "./own-merge";

type Side = OwnMerge["side"];
const sides: Side[] = ["primary", "secondary"];

/** Only the holder of the account that stays has choices to make. They are saved just before the code is tried. */
export function CodeForm({ merge }: { merge: OwnMerge }): ReactNode {
  const {
    merge: { open: words },
    reasons,
  } = useMessages();
  const { mergeId, side, triesLeft } = merge;
  const [code, setCode] = useState("");
  const [choices, setChoices] = useState<Record<string, Side>>({});
  const asked = side === "primary" ? merge.choices : [];

  const { mutate, isPending, error } = useMutation({
    async mutationFn() {
      if (asked.some(({ key, keep }) => (choices[key] ?? keep) !== keep))
        await api.merge.choose.mutate({ mergeId, choices });
      return api.merge.verify.mutate({ mergeId, code, shownSide: side });
    },
    onSettled: refreshMerges,
  });

  if (triesLeft === 0) return <Notice tone="warning">{reasons.code_exhausted}</Notice>;
  return (
    <div className="max-w-sm text-sm text-ink">
      <Form onSubmit={mutate} error={error}>
        {asked.map(({ key, label, keep }, n) => (
          <Select
            key={key}
            label={words.choose(label)}
            description={n === asked.length - 1 ? words.chooseHint : undefined}
            options={sides.map((value) => ({ value, label: words.whose[value] }))}
            value={choices[key] ?? keep}
            onChange={(chosen) => setChoices({ ...choices, [key]: chosen })}
          />
        ))}
        <CodeField
          label={words.code}
          description={error ? words.triesLeft(triesLeft) : words.neverAsked}
          placeholder="XXXX-XXXX"

          value={code}
          onChange={setCode}
        />
        {readFailure(error).state === "own_code" ? (
          <Notice tone="danger">{words.crossed(isolate(merge.otherAddress ?? ""))}</Notice>
        ) : (
          <FailureNotice error={error} />
        )}
        {merge.otherVerified && <Notice>{words.lastStep[side]}</Notice>}
        <Button type="submit" variant="primary" className="self-start" isPending={isPending}>
          {words.confirm}
        </Button>
      </Form>
    </div>
  );
}
