export interface Finding {
  /** A problem stops merge or erasure. A warning names what is slow, or may go wrong. */
  severity: "problem" | "warning";
  kind:
    | "undeclared"
    | "misdeclared"
    | "maybe_undeclared"
    | "no_access"
    | "no_index"
    | "cascade"
    | "blocked_delete"
    | "unmapped"
    | "exported_secret"
    | "exported_mention"
    | "delete_trigger"
    | "erase_collides"
    | "generated_key"
    | "no_on_call";
  table?: string;
  message: string;
  /** A declaration, a setting or a statement to paste. */
  remedy?: string;
}
