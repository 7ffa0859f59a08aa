// The order in which doubtful rows are offered: the worst pairs, and then the untranslated text.
import { choose, chosen, rows } from "./rows.js";

const inOrder = document.getElementById("in-order");
const LONE = 100; // Added to a percentage.
let last = [-1, -1]; // The last stop's figure and place. The next one comes after it, even once it is mended.

function figure(row) {
  const isLone = row.matches(".run") || row.querySelector(".side:empty");
  return isLone ? LONE : parseInt(row.querySelector(".state").lastChild.data);
}

/** Go to the next doubtful row, or the previous one, round the ends. Return whether there is one. */
export function jump(by) {
  const compare = (one, other) => by * (one[0] - other[0] || one[1] - other[1]);
  const stops = rows.flatMap((row, at) => (row.matches(".doubtful") ? [[inOrder.checked ? 0 : figure(row), at]] : [])).sort(compare);
  const at = rows.indexOf(chosen.row);
  const from = inOrder.checked ? [0, at] : (stops.find((stop) => stop[1] === at && stop[0] === last[0]) ?? last);
  if (!stops.length) return false;
  last = stops.find((stop) => compare(stop, from) > 0) ?? stops[0];
  choose(rows[last[1]], { scroll: "center" });
  return true;
}
