//! What somebody probably meant to type.

/// The choice that `typed` is a slip for, or the start of, if there is one. Case is ignored.
pub fn closest<Choice: AsRef<str>>(
    typed: &str,
    choices: impl IntoIterator<Item = Choice>,
) -> Option<Choice> {
    let typed = typed.to_lowercase();
    let length = typed.chars().count();
    let most_slips = (length / 3).min(2);
    let rank = |choice: &str| {
        let choice = choice.to_lowercase();
        let extra = choice.chars().count().abs_diff(length);
        let slips = (extra <= most_slips).then(|| strsim::osa_distance(&typed, &choice));
        let is_start = length > 1 && choice.starts_with(&typed);
        slips.filter(|&slips| slips <= most_slips).or(is_start.then_some(most_slips + extra))
    };
    let ranked = choices.into_iter().filter_map(|choice| Some((rank(choice.as_ref())?, choice)));
    ranked.min_by_key(|&(rank, _)| rank).map(|(_, choice)| choice)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn slips_and_beginnings_are_recognised_and_nothing_else() {
        let meant = |typed| closest(typed, ["g1.txt", "g3.txt", "towns.csv", "solve", "A"]);
        assert_eq!(["g1", "G3.TXT"].map(meant), [Some("g1.txt"), Some("g3.txt")]);
        assert_eq!(["town.csv", "slove"].map(meant), [Some("towns.csv"), Some("solve")]);
        assert_eq!(["a", "B", "roads.csv", ""].map(meant), [Some("A"), None, None, None]);
    }
}
