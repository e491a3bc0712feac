format: 1
name: A wait-free snapshot

# Without "class", any one class that implements the interface will do. It needs a constructor (int processes).
interface: course.Snapshot
provided: provided

# With points of their own, a breach of the rules costs only those and whatever requires them.
rules:
  primitives: [read-write]
  single-writer: true
  points: 2

checks:
  - name: Snapshot
    suite: snapshot
    processes: 3
    # The budget counts work and not seconds, so the score is the same on every computer.
    scenarios: 30
    points:
      linearizability: 5

  # Wait-freedom is decided against processes that never stop calling, so this check is smaller.
  - name: Progress
    suite: snapshot
    processes: 2
    scenarios: 10
    points:
      wait-freedom: 3
    requires: [Snapshot/linearizability, rules]
