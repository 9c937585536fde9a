// The order of the lattice. A node comes after all that lie below it.
class Order {
  constructor(size, edges) {
    this.upper = Array.from({ length: size }, () => []);
    this.lower = Array.from({ length: size }, () => []);
    for (const [low, high] of edges) {
      this.upper[low].push(high);
      this.lower[high].push(low);
    }
  }

  // What one node or two light up: their join and their meet, the numbers of the other nodes that
  // lie above and below all of them, and the state of each node.
  compare(chosen) {
    const ups = chosen.map((node) => Order.reach(node, this.upper));
    const downs = chosen.map((node) => Order.reach(node, this.lower));
    const common = (sets) => sets.reduce((a, b) => a.map((bit, node) => bit & b[node]));
    const [above, below] = [common(ups), common(downs)];
    const [join, meet] = [above.indexOf(1), below.lastIndexOf(1)];
    const [beneath, over] = [Order.reach(join, this.lower), Order.reach(meet, this.upper)];
    // The chains from each of two nodes up to their join, and down to their meet.
    const leads = (node) =>
      (beneath[node] && ups.some((up) => up[node])) ||
      (over[node] && downs.some((down) => down[node]));
    const states = this.upper.map((_, node) => {
      if (chosen.includes(node)) return "chosen";
      return above[node] ? "above" : below[node] ? "below" : leads(node) ? "between" : "dim";
    });
    const count = (wanted) => states.filter((state) => state === wanted).length;
    return { join, meet, states, above: count("above"), below: count("below") };
  }

  // For each node, whether covers lead to it from the start.
  static reach(start, covers) {
    const reached = new Uint8Array(covers.length);
    const pending = [start];
    reached[start] = 1;
    while (pending.length) {
      for (const next of covers[pending.pop()]) {
        if (!reached[next]) pending.push(next);
        reached[next] = 1;
      }
    }
    return reached;
  }
}
