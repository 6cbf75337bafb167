//! The SAT solver, under a budget of time and memory.

use batsat::{Callbacks, ClauseKind, SolverInterface, SolverOpts, lbool};

use super::{Budget, Stopped};

pub(crate) use batsat::Lit;

/// With its watches a short clause takes about 50 bytes and a variable about 120, so a solver stays under 700 MB.
const MOST_CLAUSES: usize = 9_000_000;
const MOST_VARIABLES: u32 = 2_000_000;

/// Adding a clause is too quick to be worth a look at the clock.
const CLAUSES_BETWEEN_CHECKS: usize = 2048;
/// A brief call gets this many conflicts: enough for what propagation nearly sees.
const BRIEF_CONFLICTS: i64 = 30;
/// The order of the colours is required of this many items for each colour. Further down all are in use anyway.
const ORDERED_ITEMS_A_COLOUR: usize = 12;

/// Tells the solver when to stop.
struct Limits {
    budget: Budget,
    conflicts_left: i64,
}

impl Callbacks for Limits {
    fn on_new_clause(&mut self, _: &[Lit], kind: ClauseKind) {
        // Each conflict teaches the solver one clause.
        if matches!(kind, ClauseKind::Learnt) {
            self.conflicts_left -= 1;
        }
    }

    fn stop(&self) -> bool {
        self.conflicts_left <= 0 || self.budget.is_spent()
    }
}

/// A problem that can be added to between calls of the solver. Every method that returns [`Stopped`] does so when the
/// budget, the allowed conflicts or the memory run out.
pub(crate) struct Sat {
    solver: batsat::Solver<Limits>,
    /// A literal that always holds.
    truth: Lit,
    /// The clauses and variables added so far.
    size: usize,
    /// Room for one clause, which the solver wants to own.
    scratch: Vec<Lit>,
}

impl Sat {
    /// An empty problem, with no limit on conflicts.
    pub fn new(budget: &Budget) -> Self {
        Self::with_options(SolverOpts::default(), budget)
    }

    /// For where a local search looks for solutions meanwhile. This solver does not keep near its last attempt, and
    /// remembers conflicts for longer, so it is quicker to show that there is none.
    pub fn for_refuting(budget: &Budget) -> Self {
        Self::with_options(SolverOpts { phase_saving: 0, var_decay: 0.98, ..SolverOpts::default() }, budget)
    }

    fn with_options(options: SolverOpts, budget: &Budget) -> Self {
        let limits = Limits { budget: budget.clone(), conflicts_left: i64::MAX };
        let mut solver = batsat::Solver::new(options, limits);
        let truth = Lit::new(solver.new_var_default(), true);
        solver.add_clause_reuse(&mut vec![truth]);
        Self { solver, truth, size: 0, scratch: Vec::new() }
    }

    pub fn budget(&self) -> &Budget {
        &self.solver.cb().budget
    }

    /// A literal that always has this value.
    pub fn constant(&self, value: bool) -> Lit {
        if value { self.truth } else { !self.truth }
    }

    /// A literal for a new variable.
    pub fn variable(&mut self) -> Result<Lit, Stopped> {
        if self.solver.num_vars() >= MOST_VARIABLES {
            return Err(self.budget().stopped_at(MOST_VARIABLES as usize, "variables for SAT"));
        }
        self.tick()?;
        Ok(Lit::new(self.solver.new_var_default(), true))
    }

    /// Building a problem can take longer than solving it, so that is watched too.
    fn tick(&mut self) -> Result<(), Stopped> {
        self.size += 1;
        if self.size >= MOST_CLAUSES {
            return Err(self.budget().stopped_at(MOST_CLAUSES, "clauses for SAT"));
        }
        if self.size.is_multiple_of(CLAUSES_BETWEEN_CHECKS) {
            self.budget().check()?;
        }
        Ok(())
    }

    /// Requires one of the literals to hold.
    pub fn require(&mut self, clause: &[Lit]) -> Result<(), Stopped> {
        if clause.contains(&self.truth) {
            return Ok(());
        }
        self.scratch.clear();
        self.scratch.extend(clause);
        self.solver.add_clause_reuse(&mut self.scratch);
        self.tick()
    }

    /// Lets the calls of `solve` from now on meet this many conflicts in all. What they learn is kept.
    pub fn allow_conflicts(&mut self, conflicts: u64) {
        self.solver.cb_mut().conflicts_left = conflicts.try_into().unwrap_or(i64::MAX);
    }

    /// Whether the clauses and the assumptions can all hold.
    pub fn solve(&mut self, assumptions: &[Lit]) -> Result<bool, Stopped> {
        // So that a loop of easy calls ends too.
        self.solver.cb_mut().conflicts_left -= 1;
        let answer = self.solver.solve_limited(assumptions);
        if answer == lbool::UNDEF { Err(Stopped) } else { Ok(answer == lbool::TRUE) }
    }

    /// As `solve`, but `None` if the answer takes more than a few conflicts.
    pub fn solve_briefly(&mut self, assumptions: &[Lit]) -> Result<Option<bool>, Stopped> {
        let allowed = self.solver.cb().conflicts_left;
        let brief = allowed.min(BRIEF_CONFLICTS);
        self.solver.cb_mut().conflicts_left = brief;
        let answer = self.solve(assumptions).ok();
        self.solver.cb_mut().conflicts_left += allowed - brief;
        if self.solver.cb().stop() { Err(Stopped) } else { Ok(answer) }
    }

    /// After an unsatisfiable call: the negations of assumptions that cannot all hold.
    pub fn core(&self) -> Vec<Lit> {
        self.solver.unsat_core().to_vec()
    }

    /// Whether the literal holds in the solution just found.
    pub fn holds(&self, literal: Lit) -> bool {
        self.solver.value_lit(literal) == lbool::TRUE
    }

    /// Requires each item to have a colour, and a colour to be used only after the one before it.
    /// Returns, for each item, a literal for each colour.
    pub fn colouring(&mut self, items: usize, colours: usize) -> Result<Vec<Vec<Lit>>, Stopped> {
        self.colouring_beyond(items, colours, 0)
    }

    /// As [`Self::colouring`], but the first `pinned` colours are the caller's to tell apart, and any item may have them.
    pub fn colouring_beyond(&mut self, items: usize, colours: usize, pinned: usize) -> Result<Vec<Vec<Lit>>, Stopped> {
        let mut used = vec![self.constant(false); colours - pinned];
        let mut has_colour = Vec::with_capacity(items);
        for item in 0..items {
            // Item i can have no later colour than the i-th of the others.
            let mut has = vec![self.constant(false); colours];
            for literal in has.iter_mut().take(pinned + item + 1) {
                *literal = self.variable()?;
            }
            self.require(&has)?;
            if item < ORDERED_ITEMS_A_COLOUR * colours {
                self.use_colours_in_order(&has[pinned..], &mut used)?;
            }
            has_colour.push(has);
        }
        Ok(has_colour)
    }

    /// `used` has a literal for each colour that can hold only if an earlier item has it. This item is added to those.
    fn use_colours_in_order(&mut self, has: &[Lit], used: &mut [Lit]) -> Result<(), Stopped> {
        for colour in 1..has.len() {
            self.require(&[!has[colour], used[colour - 1]])?;
        }
        for (&has, used) in has.iter().zip(used) {
            let used_by_now = self.variable()?;
            self.require(&[!used_by_now, *used, has])?;
            *used = used_by_now;
        }
        Ok(())
    }
}
