/** What a learning platform offers as `window.API`. Every value is a string, as is "true" for success. */
interface ScormApi {
  LMSInitialize(empty: ""): string;
  LMSFinish(empty: ""): string;
  LMSCommit(empty: ""): string;
  LMSGetValue(name: string): string;
  LMSSetValue(name: string, value: string): string;
}

/** The two records of `Progress`, which docs/teaching.md describes. */
interface Standing {
  exercises: Record<string, { next: number; solved: number }>;
  path: { seen?: string[]; latest?: string };
}
