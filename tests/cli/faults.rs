//! The fault catalogue still fits the product. `scripts/faults` is what runs it.

use std::fs;
use std::path::Path;

/// `text` without white space, and without the marks around a fault's expression.
fn dense(text: &str) -> String {
    text.replace(|c: char| c.is_whitespace() || "«»".contains(c), "")
}

#[test]
fn each_fault_finds_its_text_exactly_once() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let layers = fs::read_dir(root.join("faults")).unwrap();
    let layers = layers
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.extension().is_some_and(|ending| ending == "txt"));
    let (mut faults, mut misfits) = (0, Vec::new());
    for layer in layers {
        let text = fs::read_to_string(&layer).unwrap();
        let values = |key| text.lines().filter_map(move |line| line.strip_prefix(key));
        for ((name, file), find) in values("fault: ")
            .zip(values("file: "))
            .zip(values("find: "))
        {
            let code = fs::read_to_string(root.join(file)).unwrap_or_default();
            let times = dense(&code).matches(&dense(find)).count();
            if times != 1 {
                let layer = layer.display();
                misfits.push(format!(
                    "{layer}: {name}: {file} has `{find}` {times} times"
                ));
            }
            faults += 1;
        }
    }
    assert!(misfits.is_empty(), "{}", misfits.join("\n"));
    assert!(faults >= 70, "only {faults} faults were read");
}
