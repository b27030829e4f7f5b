export interface Example {
  /** Stands in links and in the `example` attribute, so it never changes. */
  id: string;
  title: string;
  summary: string;
  text: string;
}

export const examples: readonly Example[] = [];
