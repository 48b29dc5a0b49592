import type { ReactNode } from "react";

interface PasskeyButtonProps {
  isPending: boolean;
  isDisabled?: boolean | undefined;
  children: string;
}

const key = "M3 8a5 5 0 1 0 10 0A5 5 0 0 0 3 8m8.5 3.5L21 21m-5-5 3-3m-.5 5.5 3-3";
const spinner = "M12 3a9 9 0 1 0 9 9";

/** While pending it is `aria-disabled`, since a button that is `disabled` loses the focus. */
export function PasskeyButton({ isPending, isDisabled, children }: PasskeyButtonProps): ReactNode {
  return (
    <button
      className="kf-button kf-primary"
      type="submit"
      disabled={isDisabled}
      aria-disabled={isPending || undefined}
    >
      <svg className={isPending ? "kf-icon kf-spinning" : "kf-icon"} viewBox="0 0 24 24" aria-hidden="true">
        <path d={isPending ? spinner : key} />
      </svg>
      {children}
    </button>
  );
}
