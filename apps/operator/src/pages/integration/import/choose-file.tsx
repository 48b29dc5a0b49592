import type { Mapping } from "@keyfold/files";
import { Button, Card, CardBody, Checkbox, IconButton, Item, ItemList, Select, TextField } from "@keyfold/ui";
import { FileSpreadsheet, KeyRound, X } from "lucide-react";
import type { ReactNode } from "react";
import { FileTrigger } from "react-aria-components";
import { optionsOf } from "../../../forms/options-of";
import { words } from "../../../wording";
import type { Choices } from "./use-import";

const say = words.importing;
const isEmail = ({ meaning }: Mapping): boolean => meaning === "email";

interface ChooseFileProps {
  choices: Choices;
  isBusy: boolean;
  onChange: (changed: Choices) => void;
  onCheck: () => void;
}

export function ChooseFile({ choices, isBusy, onChange, onCheck }: ChooseFileProps): ReactNode {
  const { file, passkeys, map = [] } = choices;
  const picker = (key: "file" | "passkeys", label: string): ReactNode => (
    <FileTrigger onSelect={(files) => files?.[0] && onChange({ [key]: files[0] })}>
      <Button isDisabled={isBusy}>{label}</Button>
    </FileTrigger>
  );
  return (
    <Card title={say.file.title} description={say.file.description}>
      <ItemList label={say.file.title}>
        <Item
          icon={FileSpreadsheet}
          tone={file && "accent"}
          title={file?.name ?? say.file.users}
          actions={picker("file", say.file.chooseUsers)}
        >
          {say.file.usersHint}
        </Item>
        <Item
          icon={KeyRound}
          tone={passkeys && "accent"}
          title={passkeys?.name ?? say.file.passkeys}
          actions={
            <>
              {picker("passkeys", say.file.choosePasskeys)}
              {passkeys && (
                <IconButton
                  icon={X}
                  label={say.file.removePasskeys}
                  isDisabled={isBusy}
                  onPress={() => onChange({ passkeys: undefined })}
                />
              )}
            </>
          }
        >
          {say.file.passkeysHint}
        </Item>
      </ItemList>
      <CardBody>
        <div className="grid max-w-2xl gap-4 sm:grid-cols-2">
          <Select
            label={say.dateOrder}
            options={optionsOf(say.dateOrders)}
            value={choices.dateOrder ?? "none"}
            isDisabled={isBusy}
            onChange={(order) => onChange({ dateOrder: order === "none" ? undefined : order })}
          />
          <Select<string>
            label={say.encoding}
            options={optionsOf(say.encodings)}
            value={choices.encoding ?? "none"}
            isDisabled={isBusy}
            onChange={(encoding) => onChange({ encoding: encoding === "none" ? undefined : encoding })}
          />
          <TextField
            label={say.emailColumn}
            description={say.emailColumnHint}
            value={map.find(isEmail)?.column ?? ""}
            isDisabled={isBusy}
            onChange={(column) =>
              onChange({
                map: map
                  .filter((other) => !isEmail(other))
                  .concat(column ? { meaning: "email", column } : []),
              })
            }
          />
          <TextField
            label={say.part}
            description={say.partHint}
            value={choices.part ?? ""}
            isDisabled={isBusy}
            onChange={(part) => onChange({ part: part || undefined })}
          />
          {(["suspendedStatuses", "activeStatuses"] as const).map((option) => (
            <TextField
              key={option}
              label={say[option]}
              description={say.statusesHint}
              value={choices[option]?.join(",") ?? ""}
              isDisabled={isBusy}
              onChange={(list) => onChange({ [option]: list.split(",") })}
            />
          ))}
        </div>
        {(["assumeVerified", "sendLinks"] as const).map((option) => (
          <Checkbox
            key={option}
            label={say[option]}
            description={say[`${option}Hint`]}
            isSelected={choices[option] ?? false}
            isDisabled={isBusy}
            onChange={(isSelected) => onChange({ [option]: isSelected })}
          />
        ))}
        <Button variant="primary" className="sm:self-start" isDisabled={!file || isBusy} onPress={onCheck}>
          {say.check}
        </Button>
      </CardBody>
    </Card>
  );
}
