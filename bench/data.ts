export interface Row {
  id: number;
  title: string;
  owner: string;
  status: string;
  size: number;
}

/** With `wide`, every tenth row has CJK and emoji. */
export function row(id: number, wide = false): Row {
  return {
    id,
    title: wide && id % 10 === 0 ? `修正 タスク ${id} 🎉👍🏽` : `Task number ${id}`,
    owner: `user${id % 50}`,
    status: id % 3 ? "open" : "done",
    size: id * 37 % 10_000,
  };
}

export function rows(count: number, wide = false): Row[] {
  return Array.from({ length: count }, (_, id) => row(id, wide));
}
