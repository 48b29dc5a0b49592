import { Button, Card, CardBody, Notice, QueryView, Select, Switch } from "@keyfold/ui";
import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { type Outputs, trpc } from "../../api";
import { optionsOf } from "../../forms/options-of";
import { words } from "../../wording";
import { type FlagChange, FlagDialog, type FlagName } from "./flag-dialog";

type FlagsProps = Outputs["operator"]["flags"]["list"] & { propose: (change: FlagChange) => void };
type SignupMode = FlagsProps["values"]["signup"];

const { flags } = words.settings;
const { signup, allowlist, reset } = flags;

function FlagRow(props: FlagsProps & { name: FlagName; title: string; children: ReactNode }): ReactNode {
  const { name, title, overridden, propose, children } = props;
  return (
    <CardBody>
      {children}
      {overridden.includes(name) && (
        <p className="-mt-2 flex flex-wrap items-center gap-x-2 text-[0.8125rem] text-muted">
          {flags.overridden}
          <button
            type="button"
            className="link"
            aria-label={reset.label(title)}
            onClick={() => propose({ name, title, action: reset.action, effect: reset.effect })}
          >
            {reset.action}
          </button>
        </p>
      )}
    </CardBody>
  );
}

function SignupFlags(props: FlagsProps): ReactNode {
  const { values, propose } = props;
  function chooseMode(value: SignupMode): void {
    const effect = signup.effect(signup.modes[value]);
    if (value !== values.signup)
      propose({ name: "signup", value, title: signup.label, action: signup.change, effect });
  }
  function editList(): void {
    const { edit: title, save: action, effect } = allowlist;
    propose({ name: "signup_allowlist", value: values.signup_allowlist, title, action, effect });
  }
  return (
    <Card title={signup.title}>
      <FlagRow {...props} name="signup" title={signup.label}>
        <div className="max-w-xs">
          <Select
            label={signup.label}
            options={optionsOf(signup.modes)}
            value={values.signup}
            onChange={chooseMode}
          />
        </div>
      </FlagRow>
      <FlagRow {...props} name="signup_allowlist" title={allowlist.label}>
        <div className="flex flex-wrap items-center justify-between gap-3">
          <div>
            <p className="font-medium">{allowlist.label}</p>
            <p className="text-muted">{allowlist.summary(values.signup_allowlist.length)}</p>
          </div>
          <Button size="small" onPress={editList}>
            {allowlist.edit}
          </Button>
        </div>
      </FlagRow>
    </Card>
  );
}

function SwitchFlag(props: FlagsProps & { name: FlagName }): ReactNode {
  const { name, values, propose } = props;
  const text = flags.switches[name];
  const title = text?.label ?? name;
  function turn(value: boolean): void {
    const way = value ? "on" : "off";
    propose({ name, value, title, action: flags.turn[way], effect: text?.[way] ?? title });
  }
  return (
    <FlagRow {...props} title={title}>
      <Switch
        label={title}
        description={text?.description}
        isSelected={values[name] === true}
        onChange={turn}
      />
    </FlagRow>
  );
}

export function FlagsTab(): ReactNode {
  const query = useQuery(trpc.operator.flags.list.queryOptions());
  const [change, propose] = useState<FlagChange>();
  return (
    <QueryView query={query} bringsCards>
      {(data) => (
        <>
          {data.authDisabledByEnvironment && <Notice tone="warning">{flags.heldByEnvironment}</Notice>}
          <SignupFlags {...data} propose={propose} />
          <Card title={flags.switchesTitle}>
            {(Object.keys(data.values) as FlagName[])
              .filter((name) => typeof data.values[name] === "boolean")
              .map((name) => (
                <SwitchFlag key={name} {...data} name={name} propose={propose} />
              ))}
          </Card>
          {change && <FlagDialog change={change} onClose={() => propose(undefined)} />}
        </>
      )}
    </QueryView>
  );
}
