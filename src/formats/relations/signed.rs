//! Groups of names with signs between them, as in `0 < a, b < 1`.

use super::plausible::{self, Names};
use super::tokens::{Mark, Spaces, Token};
use super::tokens_of;
use crate::formats::{Commas, Draft, ReadError, ReadOptions, filled_lines};
use crate::order::Element;

/// One way to read the text.
struct Attempt {
    draft: Draft,
    /// Whether a comma stands between two signs anywhere.
    has_choice: bool,
}

pub(super) fn read(text: &str, options: &ReadOptions, is_vouched_for: bool) -> Result<Draft, ReadError> {
    let Attempt { mut draft, has_choice } = attempt(text, options.commas.unwrap_or(Commas::Group), is_vouched_for)?;
    if !has_choice {
        return Ok(draft);
    }
    let mut commas = options.commas.unwrap_or(Commas::Group);
    if options.commas.is_none() {
        let separated = attempt(text, Commas::Separate, is_vouched_for)?.draft;
        // A cycle is worse than any number of loops.
        let loops = |draft: &Draft| draft.builder.clone().build().map_or(usize::MAX, |built| built.loops);
        if loops(&separated) < loops(&draft) {
            (draft, commas) = (separated, Commas::Separate);
        } else {
            draft.doubt();
        }
    }
    match commas {
        Commas::Group => {
            draft.remark("commas between signs make groups, as in 0 < a, b < 1, unless --commas separate is given");
            draft.offer("Commas separate relations", "commas=separate");
        }
        Commas::Separate => {
            draft.remark("commas between signs separate relations, unless --commas group is given");
            draft.offer("Commas make groups", "commas=group");
        }
    }
    Ok(draft)
}

fn attempt(text: &str, commas: Commas, is_vouched_for: bool) -> Result<Attempt, ReadError> {
    let mut draft = Draft::new("relations");
    let mut has_choice = false;
    let mut names = Names::default();
    let mut lines = filled_lines(text).filter(|line| !line.text.starts_with('#')).peekable();
    if let Some(title) = lines.next_if(|line| !is_vouched_for && plausible::is_title(line.text)) {
        draft.remark(format!("took line {} as a title", title.number));
    }
    for line in lines {
        let tokens = tokens_of(line, Spaces::BelongToNames)?;
        for statement in tokens.split_inclusive(|token| token.mark == Mark::Stop) {
            let has_inner_comma = has_comma_between_signs(statement);
            has_choice |= has_inner_comma;
            if has_inner_comma && commas == Commas::Separate {
                for relation in statement.split_inclusive(|token| token.mark == Mark::Comma) {
                    read_statement(relation, line.number, &mut draft)?;
                }
            } else {
                read_statement(statement, line.number, &mut draft)?;
            }
            if !is_vouched_for {
                names.take(statement, line)?;
            }
        }
    }
    names.check(&draft)?;
    Ok(Attempt { draft, has_choice })
}

fn has_comma_between_signs(statement: &[Token]) -> bool {
    let marks = statement.iter().map(|token| token.mark);
    marks.skip_while(|mark| !mark.is_sign()).skip_while(|&mark| mark != Mark::Comma).any(Mark::is_sign)
}

/// A sign relates all of one group to all of the next. The last token ends the statement, whatever its mark.
fn read_statement(tokens: &[Token], line: usize, draft: &mut Draft) -> Result<(), ReadError> {
    let mut previous_group: Vec<Element> = Vec::new();
    let mut sign = None;
    let mut group = Vec::new();
    for (index, token) in tokens.iter().enumerate() {
        if let Some(name) = &token.name {
            group.push(draft.element(name)?);
        }
        if token.mark == Mark::Comma && index + 1 < tokens.len() {
            continue;
        }
        if group.is_empty() && (sign.is_some() || token.mark.is_sign()) {
            let cause = "a sign needs a name on each side; put a name that holds a sign in quotes";
            return Err(ReadError::at(line, cause));
        }
        for &left in &previous_group {
            for &right in &group {
                if sign == Some(Mark::Below) {
                    draft.relate(left, right, line)?;
                } else {
                    draft.relate(right, left, line)?;
                }
            }
        }
        previous_group = std::mem::take(&mut group);
        sign = Some(token.mark);
    }
    Ok(())
}
