import { Option } from "commander";
import { readPort } from "../../settings/settings";

export function portOption(placeholder: string, description: string): Option {
  return new Option(`--port ${placeholder}`, description).argParser((text) => readPort("--port", text));
}
