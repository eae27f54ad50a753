//! Public models, which live outside the repository, in the folder `UTA_UPPAAL_MODELS`.

use crate::Model;
use crate::syntax::QueryText;
use uta_oracle::language::uppaal::Interpreter;
use uta_oracle::run::random_run_of;

/// Whatever the engine reads has a meaning for the oracle too.
#[test]
#[ignore = "needs UTA_UPPAAL_MODELS"]
fn corpus_models_take_random_runs() {
    let folder = std::env::var("UTA_UPPAAL_MODELS").expect("it names the folder");
    let (mut models, mut steps, mut queries, mut refused) = (0, 0, 0, Vec::new());
    for entry in std::fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_name().unwrap().to_str().unwrap();
        let Ok(model) = Model::from_bytes(name, &std::fs::read(&path).unwrap()) else {
            continue;
        };
        let system = match Interpreter::new(&model.uppaal.as_ref().unwrap().document, None) {
            Ok(system) => system,
            Err(error) => {
                refused.push(format!("{name}: {error:?}"));
                continue;
            }
        };
        models += 1;
        for seed in 0..3 {
            let run = random_run_of(&system, seed, 100);
            assert!(!run.moments.is_empty(), "{name} cannot begin");
            steps += run.moments.len() - 1;
        }
        let file = std::fs::read(path.with_extension("q")).unwrap_or_default();
        for text in [model.saved_queries(), QueryText::of_file(name, &file)].concat() {
            if let Ok((tree, _)) = model.read_query(&text) {
                queries += 1;
                let error = system.query(&tree, false).err();
                refused.extend(error.map(|error| format!("{name}: {}: {error}", text.formula())));
            }
        }
    }
    println!("{models} models, {steps} steps, {queries} queries");
    assert!(refused.is_empty() && steps > 0, "{refused:#?}");
}
