//! Symmetry is found with no annotation, and changes nothing but the work.

use crate::support::{Folder, uta, uta_with_input};

/// The members found in a full search, which must count the states of one without symmetry.
#[track_caller]
fn members(model: &str) -> usize {
    let folder = Folder::new();
    let (model, evidence) = (folder.write("model", model), folder.path("evidence.json"));
    let reduced = uta(&["reach", &model, "--evidence", &evidence]);
    let plain = uta(&["reach", &model, "--without", "symmetry"]);
    assert_eq!(reduced.key("DISCRETE_STATES"), plain.key("DISCRETE_STATES"));
    assert_eq!(uta(&["verify", &model, &evidence]).key("VALID"), "true");
    reduced
        .get("SYMMETRIC_PARTS")
        .map_or(0, |parts| parts.parse().unwrap())
}

#[test]
fn the_processes_of_the_generated_protocols_are_interchangeable() {
    // The first station of `csmacd` has an edge that the others lack.
    for (name, alike) in [
        ("fischer", 5),
        ("csmacd", 4),
        ("train-gate", 5),
        ("diagonal-fischer", 5),
    ] {
        assert_eq!(
            members(&uta(&["generate", name, "5"]).stdout),
            alike,
            "{name}"
        );
    }
}

#[test]
fn a_partner_of_a_relay_may_name_its_channel_by_a_variable_that_it_leaves_alone() {
    let model = |parameter: &str, leaving: &str| {
        format!(
            "typedef int[0, 4] id_t; chan bell[id_t];
             process Pupil({parameter} me) {{ state home, desk, yard, gone; init home; trans
                 home -> desk {{}}, yard -> gone {{ {leaving} }}, desk -> yard {{ sync bell[me]?; }},
                 home -> home {{ sync bell[me]?; }}, yard -> yard {{ sync bell[me]?; }},
                 gone -> gone {{ sync bell[me]?; }}; }}
             process School() {{ int[0, 5] next; state quiet, ringing; commit ringing; init quiet; trans
                 quiet -> ringing {{}}, ringing -> quiet {{ guard next == 5; assign next = 0; }},
                 ringing -> ringing {{ guard next < 5; sync bell[next]!; assign next++; }}; }}
             system School, Pupil;"
        )
    };
    assert_eq!(members(&model("const id_t", "")), 5);
    assert_eq!(members(&model("id_t", "")), 5);
    assert!(members(&model("id_t", "assign me = 0;")) < 5);
}

#[test]
fn a_count_of_states_may_pass_what_any_search_could_list() {
    let run = uta_with_input(&["reach"], uta(&["generate", "fischer", "30"]).stdout);
    assert_eq!(run.key("DISCRETE_STATES"), "2264818559168498");
}
