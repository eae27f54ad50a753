//! Public models, which live outside the repository: in `uppaal/` beside the file `UTA_CORPUS`.

use super::support::document;
use crate::syntax::decode;
use std::path::Path;
use uta_oracle::language::uppaal::Interpreter;
use uta_oracle::run::random_run_of;

#[test]
#[ignore = "needs UTA_CORPUS"]
fn corpus_models_take_random_runs() {
    let manifest = std::env::var("UTA_CORPUS").expect("UTA_CORPUS names the manifest");
    let folder = std::fs::read_dir(Path::new(&manifest).with_file_name("uppaal")).unwrap();
    let mut paths: Vec<_> = folder.map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    let (mut models, mut steps, mut refused) = (0, 0, Vec::new());
    for path in paths {
        let name = path.file_name().unwrap().to_str().unwrap();
        let is_model = [".xml", ".xta", ".ta"].iter().any(|e| name.ends_with(e));
        if !is_model || name.starts_with("refuse-") {
            continue;
        }
        let document = document(&decode(&std::fs::read(&path).unwrap()));
        let t = std::time::Instant::now();
        match Interpreter::new(&document, None) {
            Ok(system) => {
                let runs = [0, 1, 2].map(|seed| random_run_of(&system, seed, 100));
                assert!(runs.iter().all(|run| !run.moments.is_empty()), "{name}");
                println!(
                    "{name} {:?} {:?}",
                    t.elapsed(),
                    runs.each_ref().map(|r| (r.moments.len(), r.fault))
                );
                steps += runs.iter().map(|run| run.moments.len() - 1).sum::<usize>();
                models += 1;
            }
            Err(error) => refused.push(format!("{name}: {error:?}")),
        }
    }
    println!("{models} models took {steps} steps");
    assert!(refused.is_empty() && steps > 0, "{refused:#?}");
}
