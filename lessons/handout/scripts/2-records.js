
// Which records count for an exercise, and how several become one. These are the rules of
// internal/teaching/fingerprint and internal/teaching/savedwork, and one file of cases tests both versions.

const isTest = !has(document.body, 'has-answers');
const digestLength = 8;

function sharesCourse(exercise, asked) {
  const ours = exercise.course ?? '';
  const theirs = asked.course ?? '';
  if (ours === 'built-in' || theirs === 'built-in') return ours === theirs;
  return ours === theirs || !ours || !theirs;
}

// fit is 0 for another exercise's record. The same text is a better fit than the same names, and both are best.
function fit(exercise, asked) {
  if (typeof asked?.asked !== 'string' || !exercise.known.includes(asked.asked.slice(0, digestLength))) return 0; // as most records do
  if (!sharesCourse(exercise, asked)) return 0;
  if (!asked.asked.split(' ').every((digest) => exercise.known.includes(digest))) return 0;
  const knowsText = !asked.text || asked.text === exercise.text || exercise.known.includes(asked.text);
  return (knowsText ? 2 : 0) + (asked.names === exercise.names ? 1 : 0);
}

function owns(exercise, asked) {
  const own = fit(exercise, asked);
  return own > 0 && !(exercise.namesakes ?? []).some((other) => fit(other, asked) > own);
}

const earlier = (a, b) => (!a || b && b < a ? b : a);
const hasWork = (work) => Boolean(work.solved || work.answer || work.firstAnswer || work.solutionAt);
const workedAt = (work) => work.left?.at ?? 0;

// joined never replaces what the first record has, except by what the student did later.
function joined(work, other) {
  const both = { ...other, ...work, seen: work.seen || other.seen };
  if (workedAt(other) > workedAt(work)) {
    both.answer = other.answer ?? work.answer;
    both.left = other.left;
    both.values = other.values;
  }
  both.hintAt = earlier(work.hintAt, other.hintAt);
  both.solutionAt = earlier(work.solutionAt, other.solutionAt);
  const sawSolutionFirst = both.solutionAt < other.solvedAt;
  if (!work.solved && sawSolutionFirst) {
    delete both.solved;
    delete both.solvedAt;
  }
  both.exercise = { ...work.exercise, course: work.exercise.course ?? other.exercise.course };
  return both;
}

// Records are one step's entries in the storage. A practice page and a test keep theirs apart.
class Records {
  constructor({ exercise, key, name, release3Names }) {
    this.key = key;
    this.exercise = exercise;
    this.name = name;
    this.release3Names = release3Names;
  }

  get fingerprint() {
    const { course, asked, text, names } = this.exercise;
    return { course, asked, text, names };
  }

  // adoptRelease3 gives this step's fingerprint to an entry that has none, if the entry's answers are this step's.
  adoptRelease3(isAnswer) {
    for (const name of this.release3Names) {
      const entry = storage.entries.get(name);
      if (entry && !entry.exercise && [entry.answer, entry.firstAnswer].filter(Boolean).every(isAnswer)) {
        storage.write(name, { ...entry, exercise: this.fingerprint, isTest });
      }
    }
  }

  // found lists the name and the value of every entry that counts: the page's own first, and then the earliest answered.
  found() {
    const rank = ([name, entry]) => (name === this.name ? '' : entry.answeredAt ?? 'never');
    const counts = ([, entry]) => entry.isTest === isTest && owns(this.exercise, entry.exercise);
    return [...storage.entries].filter(counts).sort((a, b) => (rank(a) > rank(b)) - (rank(a) < rank(b)));
  }

  read() {
    const entries = this.found().map(([, entry]) => entry);
    const work = entries.length ? entries.reduce(joined) : {};
    return { ...work, left: { ...work.left } };
  }

  // change reads the storage afresh first, so that two tabs lose nothing.
  change(change) {
    storage.reload();
    const work = this.read();
    change(work);
    const course = this.exercise.course ?? work.exercise?.course; // a copy with no id must not carry work to a course with another
    storage.write(this.name, { ...work, exercise: { ...this.fingerprint, course }, isTest, key: this.key, page: location.pathname });
  }

  // uncounted is the latest work on another version of this step, which was done at this address or under this course's id.
  uncounted(allRecords) {
    const isOfCourse = (entry) => entry.page === location.pathname || this.exercise.course && entry.exercise.course === this.exercise.course;
    const isNearMiss = (entry) => entry.key === this.key && entry.isTest === isTest && hasWork(entry) && isOfCourse(entry)
      && sharesCourse(this.exercise, entry.exercise) && !allRecords.some((records) => owns(records.exercise, entry.exercise));
    if (hasWork(this.read())) return undefined;
    return [...storage.entries.values()].filter(isNearMiss).sort((a, b) => workedAt(b) - workedAt(a))[0];
  }

  remove() {
    for (const [name] of this.found()) storage.remove(name);
  }
}
