//! The SAT solver, under a budget of time and memory.

use batsat::{Callbacks, ClauseKind, SolverInterface, lbool};

use super::{Budget, Stopped};

pub(crate) use batsat::Lit;

/// With its watches a short clause takes about 50 bytes and a variable about 120, so a solver stays under 700 MB.
const MOST_CLAUSES: usize = 9_000_000;
const MOST_VARIABLES: u32 = 2_000_000;

struct Limits {
    budget: Budget,
    conflicts_left: i64,
}

impl Callbacks for Limits {
    fn on_new_clause(&mut self, _: &[Lit], kind: ClauseKind) {
        self.conflicts_left -= i64::from(matches!(kind, ClauseKind::Learnt));
    }

    fn stop(&self) -> bool {
        self.conflicts_left <= 0 || self.budget.is_spent()
    }
}

pub(crate) struct Sat {
    solver: batsat::Solver<Limits>,
    truth: Lit,
    clauses: usize,
    scratch: Vec<Lit>,
}

impl Sat {
    pub fn new(budget: &Budget) -> Self {
        let mut solver =
            batsat::Solver::new(Default::default(), Limits { budget: budget.clone(), conflicts_left: i64::MAX });
        let truth = Lit::new(solver.new_var_default(), true);
        solver.add_clause_reuse(&mut vec![truth]);
        Self { solver, truth, clauses: 0, scratch: Vec::new() }
    }

    pub fn budget(&self) -> &Budget {
        &self.solver.cb().budget
    }

    pub fn constant(&self, value: bool) -> Lit {
        if value { self.truth } else { !self.truth }
    }

    pub fn variable(&mut self) -> Result<Lit, Stopped> {
        if self.solver.num_vars() >= MOST_VARIABLES {
            return Err(Stopped);
        }
        self.tick()?;
        Ok(Lit::new(self.solver.new_var_default(), true))
    }

    /// Building a problem can take longer than solving it, so that is watched too.
    fn tick(&mut self) -> Result<(), Stopped> {
        self.clauses += 1;
        match self.clauses {
            MOST_CLAUSES.. => Err(Stopped),
            count if count.is_multiple_of(2048) => self.solver.cb().budget.check(),
            _ => Ok(()),
        }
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
        let brief = allowed.min(30);
        self.solver.cb_mut().conflicts_left = brief;
        let answer = self.solve(assumptions).ok();
        self.solver.cb_mut().conflicts_left += allowed - brief;
        if self.solver.cb().stop() { Err(Stopped) } else { Ok(answer) }
    }

    /// After an unsatisfiable call: the negations of assumptions that cannot all hold.
    pub fn core(&self) -> Vec<Lit> {
        self.solver.unsat_core().to_vec()
    }

    /// In the solution just found.
    pub fn holds(&self, literal: Lit) -> bool {
        self.solver.value_lit(literal) == lbool::TRUE
    }

    /// Requires each item to have a colour, and a colour to be used only after the one before it.
    /// Returns, for each item, a literal for each colour.
    pub fn colouring(&mut self, items: usize, colours: usize) -> Result<Vec<Vec<Lit>>, Stopped> {
        let mut used = vec![self.constant(false); colours];
        let colour = |item: usize| {
            let has: Vec<Lit> = (0..colours)
                .map(|c| if c <= item { self.variable() } else { Ok(self.constant(false)) })
                .collect::<Result<_, _>>()?;
            self.require(&has)?;
            // Far down the list every colour is in use anyway.
            if item < 12 * colours {
                (1..colours).try_for_each(|c| self.require(&[!has[c], used[c - 1]]))?;
                for c in 0..colours {
                    let so_far = self.variable()?;
                    self.require(&[!so_far, used[c], has[c]])?;
                    used[c] = so_far;
                }
            }
            Ok(has)
        };
        (0..items).map(colour).collect()
    }
}
