package org.pathmark.generator.workload;

/** Why a candidate query was turned down. */
enum Rejection {
  NO_ANSWER("had no answer on some pilot graph"),
  OTHER_GROWTH("did not grow as their class does"),
  SAME_ANSWERS("had the answers of an earlier query"),
  SHALLOW_STAR("had a star that needs fewer than three turns"),
  IDLE_RULE("had a rule that adds nothing"),
  IDLE_DISJUNCT("had a disjunct that adds nothing"),
  IDLE_CONJUNCT("had a conjunct that rules nothing out"),
  IDLE_DETOUR("had a detour that changes nothing"),
  TOO_COSTLY("were too costly to count");

  /** Continues a sentence whose subject is a number of candidates. */
  final String phrase;

  Rejection(String phrase) {
    this.phrase = phrase;
  }
}
