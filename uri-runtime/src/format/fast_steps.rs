//! A fast path for the three common steps, `Text`, `Segment` and `Pair`, with ordinary values.
//!
//! Most format strings, such as `"https://example.com/users/{id}?q={word}"`, have only these steps,
//! and most values are short strings or small numbers. This loop writes such values without calling
//! a function, and is compiled with the processor's vector instructions. It makes `format_uri!` 1.0
//! to 1.5 times as fast as a `format!` that escapes nothing. Without this loop, `format_uri!` is
//! the slower of the two.
//!
//! The fast path never reports an error. When it meets anything unusual, it discards what it has
//! written for that step, and calls the writer's general code for the step. Examples are a value
//! that needs `Display`, a list, a string of more than 32 bytes, a segment that could be `..`, and
//! a buffer that is nearly full. `tests/common/format.rs` checks that both give the same result.

use super::packed::Steps;
use super::plan::{Place, Step};
use super::writer::Writer;
use crate::text::known::Filling;
use crate::text::sink::scratch::Batch;
use crate::text::vector::backend::{Backend, Job};
use crate::text::{IS_SMALL, vector};

/// Runs the common steps at the start of `steps`, and returns the steps that are left.
#[inline(always)]
pub(super) fn take<'p>(
    writer: &mut Writer<'_>,
    steps: Steps<'p>,
    values: &[Filling<'_>],
) -> Steps<'p> {
    // A scheme such as `mailto` has delimiters of its own, which a value must escape too.
    if IS_SMALL || !steps.starts_with_common_step() || writer.dialect.has_delimiters() {
        return steps;
    }
    vector::run(FastSteps { writer, steps, values })
}

struct FastSteps<'a, 'b, 'p> {
    writer: &'a mut Writer<'b>,
    steps: Steps<'p>,
    values: &'a [Filling<'a>],
}

impl<'p> Job for FastSteps<'_, '_, 'p> {
    type Output = Steps<'p>;

    #[inline(always)]
    fn run<B: Backend>(self, backend: B) -> Steps<'p> {
        let FastSteps { writer, mut steps, values } = self;
        while let Some((step, rest)) = steps.split_short_step() {
            if try_step(backend, writer, step, values).is_none() {
                take_slowly(writer, steps, values);
            }
            steps = rest;
        }
        steps
    }
}

/// Runs the first of `steps` with the writer's general code, after `try_step` has declined it. The
/// step is unpacked a second time here. That is cheaper than passing it in, since the loop then has
/// more registers for the usual case.
#[cold]
#[inline(never)]
fn take_slowly(writer: &mut Writer<'_>, steps: Steps<'_>, values: &[Filling<'_>]) {
    if let Some((step, _)) = steps.split_short_step() {
        writer.take_common_step(step, values);
    }
}

/// Runs one step, or returns `None` and appends nothing.
#[inline(always)]
fn try_step(
    backend: impl Backend,
    writer: &mut Writer<'_>,
    step: Step<&str>,
    values: &[Filling<'_>],
) -> Option<()> {
    match step {
        Step::Text(text) => {
            let mut batch = writer.out.batch();
            batch.push_str(text)?;
            batch.commit();
        }
        Step::Segment(text, place, index) => {
            let value = values.get(index)?;
            // A segment must not be empty, `.` or `..`, so a string that is empty or starts with a
            // dot is left to the general code. An escaped dot, `%2E`, would count as a dot too, but
            // needs no test: the value `%2E` is written as `%252E`.
            match value {
                Filling::Text(word) if *word.as_bytes().first()? != b'.' => {}
                Filling::Number(_) => {}
                _ => return None,
            }
            let mut batch = writer.out.batch();
            batch.push_str(text)?;
            push_value(backend, &mut batch, place, value)?;
            batch.commit();
            writer.last_value = index;
        }
        Step::Pair(key, place, index) => {
            let value = values.get(index)?;
            if matches!(value, Filling::Shown(_) | Filling::List(_)) {
                return None;
            }
            if !matches!(value, Filling::Nothing) {
                // This isn't undone if the fast path gives up below. That does no harm, since the
                // general code would end the path at the same offset.
                writer.end_path();
                let mut batch = writer.out.batch();
                batch.push_ascii(writer.next_lead?)?;
                batch.push_str(key)?;
                push_value(backend, &mut batch, place, value)?;
                batch.commit();
                writer.next_lead = Some(b'&');
            }
            writer.last_value = index;
        }
        _ => return None,
    }
    Some(())
}

#[inline(always)]
fn push_value(
    backend: impl Backend,
    batch: &mut Batch<'_>,
    place: Place,
    value: &Filling<'_>,
) -> Option<()> {
    match *value {
        Filling::Text(word) => batch.push_word(backend, word, place.generic_set()),
        Filling::Number(number) => batch.push_small_number(number),
        _ => None,
    }
}
