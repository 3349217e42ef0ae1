/** The settings of a local search. The caller has checked their values. */
export interface SearchOptions {
  /** How many cities each city may be joined to: at least 1. */
  neighbors?: number;
  /** How many times to disturb the tour and search again: at least 0. */
  kicks?: number;
  /** How many more times to start over from a fresh tour: at least 0. */
  restarts?: number;
}
