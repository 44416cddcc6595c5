// Hooks that keep a view in step with the worker's answer to its call.

import { createContext } from "preact";
import { useContext, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Answer, Call, Choices, Failure, ResultOf, TableSpec, Task, TaskView } from "./protocol";
import type { Workspace } from "./workspace";

export const WorkspaceContext = createContext<Workspace | undefined>(undefined);

export function useWorkspace(): Workspace {
  const workspace = useContext(WorkspaceContext);
  if (!workspace) throw new Error("a view is outside the workspace");
  return workspace;
}

interface Latest<T> {
  answer: Answer<T> | undefined;
  /** Whether it answers an earlier call. */
  isStale: boolean;
}

/** `accept` may turn an answer down, which leaves the last one in place. */
export function useAnswer<C extends Call>(
  call: C,
  accept: (answer: Answer<ResultOf<C>>) => boolean = () => true,
): Latest<ResultOf<C>> {
  const { engine, tables, isStopped } = useWorkspace();
  const key = JSON.stringify(call);
  const [latest, setLatest] = useState<{ answer: Answer<ResultOf<C>>; key: string; tables: TableSpec[] }>();
  const isStale = latest?.key !== key || latest.tables !== tables;
  useLayoutEffect(() => {
    if (isStopped || !isStale) return undefined;
    const request = new AbortController();
    void engine.call(tables, call, { signal: request.signal }).then((answer) => {
      if (answer && !request.signal.aborted && accept(answer)) setLatest({ answer, key, tables });
    });
    return () => request.abort();
  }, [key, tables, isStopped]);
  return { answer: latest?.answer, isStale };
}

export interface TaskState {
  view: TaskView | undefined;
  /** Why there is no view at all. */
  failure: Failure | undefined;
  /** Why the last choice was taken back. */
  refusal: Failure | undefined;
  isStale: boolean;
}

/** The view of a task. A choice that cannot be read, or that costs a fit its curve, is taken back. */
export function useTask(task: Task, sample: string): TaskState {
  const workspace = useWorkspace();
  const { tables } = workspace;
  const choices = workspace.choicesOf(sample);
  const good = useRef<{ choices: Choices; tables: TableSpec[]; hasCurve: boolean } | undefined>(undefined);
  const [refusal, setRefusal] = useState<Failure>();
  const { answer, isStale } = useAnswer({ op: "view", task, sample, choices } as const, (answer) => {
    const before = good.current?.tables === tables ? good.current : undefined;
    const failure = answer.failure ?? (task === "fit" && before?.hasCurve ? answer.ok.curve?.failure : undefined);
    setRefusal(before && failure);
    if (before && failure) {
      workspace.choose(sample, before.choices);
      return false;
    }
    good.current = { choices, tables, hasCurve: Boolean(answer.ok?.curve?.ok) };
    return true;
  });
  return { view: answer?.ok, failure: answer?.failure, refusal, isStale };
}
