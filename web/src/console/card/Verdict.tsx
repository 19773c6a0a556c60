// Whether to believe the listed groups, in words that agree with the summary's chance line.
import type { VNode } from "preact";
import type { Standing } from "../state/protocol";
import { count } from "../ui/format";

export function Verdict({ of: { above, below, chance } }: { of: Standing }): VNode {
  const all = above + below + chance;
  const subject = (some: number): string => {
    if (some === all) return all === 1 ? "It" : all === 2 ? "Both" : "All";
    return count(some);
  };
  const are = (some: number): string => `${subject(some)} ${some === 1 ? "is" : "are"}`;
  return (
    <p class={above > 0 ? "verdict" : "verdict doubtful"}>
      {above > 0 && `${are(above)} stronger than the groups that shuffled copies of the network usually have. `}
      {below > 0 &&
        `${are(below)} under ${above > 0 ? "that chance line" : "the chance line that shuffled copies of the network set"}, and listed only for ${below === 1 ? "its" : "their"} size or edges. `}
      {chance > 0 && `${subject(chance)} could be chance.`}
    </p>
  );
}
