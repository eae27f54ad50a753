//! Random code, which the evaluation for all states must take for the table of its results.
//!
//! One member runs the code. The other has an edge for each state, which writes what the first
//! interpreter found there. They are alike just if the two interpreters agree everywhere.

use super::support::*;
use crate::harness::Choices;
use uta_oracle::network::State;

/// The variables, which are all from 0 to 2.
const CELLS: [&str; 4] = ["m", "n", "v[0]", "v[1]"];

struct Writer<'a> {
    random: &'a mut Choices,
    uppaal: bool,
}

impl Writer<'_> {
    /// One of the forms, in which `T` is a term, `P` a place and `S` a statement.
    fn one_of(&mut self, both: &[&str], own: [&[&str]; 2], depth: u32) -> String {
        let form = self
            .random
            .pick(&[both, own[usize::from(self.uppaal)]].concat());
        let mut fill = |letter: char| match letter {
            'T' => self.term(depth),
            'P' => self.place(depth),
            'S' => self.statement(depth),
            other => other.to_string(),
        };
        form.chars().map(&mut fill).collect()
    }

    fn place(&mut self, depth: u32) -> String {
        match depth.checked_sub(1) {
            None => self
                .random
                .pick(&["m", "n", "v[0]", "v[1]", "k"])
                .to_owned(),
            Some(depth) => self.one_of(
                &["P", "P", "v[T%2]", "v[T]"],
                [&[], &["r.a", "(T?m:n)"]],
                depth,
            ),
        }
    }

    fn term(&mut self, depth: u32) -> String {
        let Some(depth) = depth.checked_sub(1) else {
            return self.one_of(&["0", "1", "2", "P", "P", "P"], [&[], &[]], 0);
        };
        let both = [
            "T", "P", "(T+T)", "(T-T)", "(T*T)", "(T/T)", "(T%2)", "(-T)",
        ];
        let tchecker = [
            "(if T<T then T else T)",
            "(if T==T && T>=T then 1 else 0)",
            "(if !(T<=T) then T else 0)",
        ];
        let uppaal = [
            "(T<T)",
            "(T==T)",
            "(T!=T)",
            "(T>=T)",
            "(T&&T)",
            "(T||T)",
            "(T imply T)",
            "(!T)",
            "(T?T:T)",
            "(T<?T)",
            "(T^T)",
            "abs(T)",
            "(v==w)",
            "pick(T,P)",
            "find(v,T)",
            "(forall (i:int[0,1]) v[i]/n<2)",
            "(exists (i:int[0,2]) v[i]==m)",
            "(sum (i:int[0,1]) v[i])",
            "(P++)",
            "(--P)",
            "(P=T)",
        ];
        self.one_of(&both, [&tchecker, &uppaal], depth)
    }

    fn statement(&mut self, depth: u32) -> String {
        let Some(depth) = depth.checked_sub(1) else {
            return self.one_of(&["P=T"], [&[], &[]], 1);
        };
        let tchecker = [
            "if T!=T then S else S end",
            "if T>T then S end",
            "while j<2 && T<=T do j=j+1; S end",
        ];
        let uppaal = [
            "P+=T",
            "w=v",
            "v=w",
            "{ if (T) { S; } else { S; } }",
            "{ if (T) return; }",
            "assert(T<3)",
            "{ int[0,2] k=T; S; }",
            "{ while (j<2 && T) { j++; S; } }",
            "{ do { S; } while (++j<2); }",
            "{ for (i:int[0,1]) { if (T) continue; v[i]=T; if (T) break; S; } }",
            "{ for (j=0; j<2; j++) { if (T) continue; if (T) break; n=j; } }",
        ];
        self.one_of(
            &["S; S", "P=T%3"][usize::from(self.uppaal)..],
            [&tchecker, &uppaal],
            depth,
        )
    }
}

/// The model in which `P1` runs the code, and `P2` has these guards and statements.
fn model(uppaal: bool, code: &str, table: &[(String, String)]) -> String {
    if !uppaal {
        let edge = |(test, code): &(_, _)| format!("if {test} then {code} else ");
        let table = String::from_iter(table.iter().map(edge)) + "nop" + &" end".repeat(table.len());
        return format!(
            "system:s\nevent:e\nint:1:0:2:0:m\nint:1:0:2:0:n\nint:2:0:2:0:v\n\
            process:P1\nlocation:P1:a{{initial:}}\nedge:P1:a:a:e{{do: local j; local k; {code}}}\n\
            process:P2\nlocation:P2:a{{initial:}}\nedge:P2:a:a:e{{do: {table}}}\n"
        );
    }
    let row = |(test, code): &(_, _)| format!("if ({test}) {{ {code}; return; }}\n");
    format!(
        "int[0,2] m, n, v[2];
        int[0,2] pick(int[-1,3] a, int[0,2] &b) {{ if (a > 1) return b++; if (a > 0) return a; b = 1; if (m) return 0; }}
        int find(int[0,2] all[2], int e) {{ for (i: int[0,1]) if (all[i] == e) return i; return 2; }}
        void code() {{ int j; int[0,2] k, w[2] = {{1, 2}}; struct {{ bool b; int[0,2] a; }} r; {code}; }}
        void table() {{ {} }}
        process P1() {{ state a; init a; trans a -> a {{ assign code(); }}; }}
        process P2() {{ state a; init a; trans a -> a {{ assign table(); }}; }} system P1, P2;",
        String::from_iter(table.iter().map(row))
    )
}

/// For each state, a test for it and statements that do what `P1` does there.
fn table(case: &Case) -> Vec<(String, String)> {
    let write = |values: &[i64], sign: &str, between: &str| {
        let parts = CELLS
            .iter()
            .zip(values)
            .map(|(cell, value)| format!("{cell}{sign}{value}"));
        Vec::from_iter(parts).join(between)
    };
    let row = |k: i64| {
        let state = State {
            values: vec![k % 3, k / 3 % 3, k / 9 % 3, k / 27],
            ..case.system.initial_states().remove(0)
        };
        let target = case.system.all_transitions(&state).remove(0).target;
        let after = target.map_or(vec![3], |target| target.values);
        (write(&state.values, "==", " && "), write(&after, "=", "; "))
    };
    (0..81).map(row).collect()
}

#[test]
fn both_interpreters_agree_on_statements() {
    let cases = std::env::var("UTA_SYMMETRY_CASES").map_or(100, |count| count.parse().unwrap());
    for number in 0..cases {
        let (random, uppaal) = (&mut Choices::of_case(15, number), number % 3 > 0);
        let code = Writer { random, uppaal }.statement(2);
        let mut table = with(&model(uppaal, &code, &[]), table);
        let confirm = |table: &[_]| {
            with(&model(uppaal, &code, table), |case| {
                case.confirm(&case.class("P#", 1..=2), "")
            })
        };
        assert_eq!(confirm(&table), Ok(()), "{code}");
        let row = &mut table[random.below(81)].1;
        *row = if row == "m=3" { "m=0" } else { "m=3" }.to_owned();
        rejects(confirm(&table), "has no image");
    }
}
