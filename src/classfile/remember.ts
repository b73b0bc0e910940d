/** Computes the answer for each name once. */
export function remember<Answer>(compute: (name: string) => Answer): (name: string) => Answer {
  const answers = new Map<string, Answer>();
  return (name) => {
    if (!answers.has(name)) answers.set(name, compute(name));
    return answers.get(name) as Answer;
  };
}
