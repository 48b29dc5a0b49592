import type { ColumnReport, Mapping, Meaning } from "@keyfold/files";
import { Button, Card, CardBody, Select } from "@keyfold/ui";
import type { ReactNode } from "react";
import { optionsOf } from "../../../forms/options-of";
import { words } from "../../../wording";

const say = words.importing.readings;

interface ColumnReadingsProps {
  columns: ColumnReport[];
  map: Mapping[];
  isChecked: boolean;
  onChange: (map: Mapping[]) => void;
  onCheck: () => void;
}

/** Shows how a preview read each column, and takes corrections for the next one. */
export function ColumnReadings({
  columns,
  map,
  isChecked,
  onChange,
  onCheck,
}: ColumnReadingsProps): ReactNode {
  const correct = (column: string, meaning: Meaning): void =>
    onChange([...map.filter((other) => other.column !== column), { meaning, column }]);

  return (
    <Card title={say.title} description={say.description}>
      <CardBody>
        <div className="grid items-end gap-4 wrap-anywhere sm:grid-cols-2 lg:grid-cols-4">
          {columns.map(({ column, readAs }) => (
            <Select
              key={column}
              label={column}
              options={optionsOf(say.meanings)}
              value={map.find((mapping) => mapping.column === column)?.meaning ?? readAs}
              onChange={(meaning) => correct(column, meaning)}
            />
          ))}
        </div>
        <Button className="sm:self-start" isDisabled={isChecked} onPress={onCheck}>
          {say.check}
        </Button>
      </CardBody>
    </Card>
  );
}
