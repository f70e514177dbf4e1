#[test]
fn committed_header_is_the_generated_one() {
    let generated = include_str!(concat!(env!("OUT_DIR"), "/pfact.h"));
    assert!(generated == include_str!("../../include/pfact.h"), "run `make header`");
}
