use super::*;
use crate::random_models::Dice;

fn only_reading(pasted: &str) -> Vec<f64> {
    let table = LotTable::read(pasted).unwrap_or_else(|refusal| panic!("{pasted:?}: {refusal}"));
    let reading = table.reading(None).unwrap_or_else(|refusal| panic!("{pasted:?}: {refusal}"));
    assert_eq!(checked_lots(&reading.text).unwrap().0, reading.probabilities, "{pasted:?}");
    reading.probabilities.clone()
}

#[test]
fn reads_lists_however_they_are_separated() {
    for text in [
        "0.5,0.4,0.1",
        "[0.5, 0.4 , 0.1]",
        "0,5; 0,4; 0,1;",
        "0,5 0,4 0,1",
        "0,5, 0,4, 0,1",
        "1 / 2, 2/5, 1/10",
        "0,5\r\n0,4\r\n0,1\r\n",
        "50%, 40 %, 10%",
        "{3: 0.1, 1: 0.5, 2: 0.4}",
        "1=50% 2=40% 3=10%",
        "size\tcount\n1\t5\n2\t4\n3\t1",
    ] {
        assert_eq!(checked_lots(text), Ok((vec![0.5, 0.4, 0.1], "0.5, 0.4, 0.1".into())), "{text}");
    }
    assert!(checked_lots("0.5,,0.5").unwrap_err().contains("lots of 2"));
    assert!(checked_lots("50, 40, 10").unwrap_err().contains("sum to 100"));
    for range in ["1-40", "1 – 40", "1..40", "1 to 40"] {
        assert_eq!(checked_lots(range).unwrap().0, [0.025; 40], "{range}");
    }
}

#[test]
fn reads_counts_in_each_shape_that_a_spreadsheet_gives() {
    for pasted in [
        "50\t40\t10",
        "50, 40, 10",
        "\u{feff}Orders\r\n50\r\n40\r\n10\r\n\r\n",
        "Orders 2024\n50\n40\n10",
        "size\tcount\n3\t10\n1\t50\n2\t40\nTotal\t100\n",
        "size,count\n1,50\n2,40\n3,10",
        "1,50\n2,40\n3,10",
        "1, 50\n2, 40\n3, 10",
        "\"size\",\"count\"\n\"1\",\"1,200\"\n\"2\",\"960\"\n\"3\",\"240\"",
        "size,share\n1,0.5\n2,0.4\n3,0.1",
        "Size\t1\t2\t3\nCount\t5\t4\t1",
        "Size,1,2,3,Total\nCount,5,4,1,10",
        "Size: 1 2 3\nCount: 5 4 1",
        "1\t2\t3\tGrand Total\n5\t4\t1\t10",
        "1\t50\t\n2\t40\t\n3\t10\t\n",
        "50\n40\n10\nTotal\n100",
        "size\tcount\tcumulative\n1\t50\t50\n2\t40\t90\n3\t10\t100",
        "\t2024\n1\t50\n2\t40\n3\t10",
        "1) 50\n2) 40\n3) 10",
        "size,count,\n1,50,\n2,40,\n3,10,",
        "50,\n40,\n10,",
        "\t0.5\n\t0.4\n\t0.1",
        "\t0.5 0.4 0.1",
        "12,5\n10\n2,5",
        "1.200\n960\n240",
        "1,200\n960\n240",
        "1 200\n960\n240",
        "1\u{202f}200\t960\t240",
        "1'200\n960\n240",
        "Größe;Anzahl\n1;1.200\n2;960\n3;240\nGesamtergebnis;2.400",
        "Row Labels\tCount of Qty\n1\t50\n2\t40\n3\t10\n(blank)\t\nGrand Total\t100",
        "Lots, by size\n\nsize\t2024\n1\t50\n2\t40\n3\t10\n\t100",
        "count\tsize\n50\t1\n40\t2\n10\t3",
        "size\tcount\tshare\n1\t50\t50%\n2\t40\t40%\n3\t10\t10%",
        "1\t50 %\n2\t40 %\n3\t10 %",
        "size count\n1 50\n2  40\n3 10\nGrand Total 100",
        "1 item: 50 orders\n2 items: 40 orders\n3 items: 10 orders",
        "| size | count |\n|---|---|\n| 1 | 50 |\n| 2 | 40 |\n| 3 | 10 |",
    ] {
        assert_eq!(only_reading(pasted), [0.5, 0.4, 0.1], "{pasted:?}");
    }
    for (pasted, lots) in [
        ("3\n\n1", &[0.75, 0.0, 0.25][..]),
        ("\t0.6\t0.4", &[0.0, 0.6, 0.4]),
        ("\t60\t40", &[0.0, 0.6, 0.4]),
        ("0,6\t\t0,4", &[0.6, 0.0, 0.4]),
        ("size,count\n1,50\n2,40\n5,10", &[0.5, 0.4, 0.0, 0.0, 0.1]),
        ("Size\t1\t2\nCount\t60\t40", &[0.6, 0.4]),
        ("\t1\t60\n\t2\t40", &[0.6, 0.4]),
        ("1\t60\n2\t40", &[0.6, 0.4]),
        ("1\t2\n0.6\t0.4", &[0.6, 0.4]),
        ("Size\tCount\n2\t7", &[0.0, 1.0]),
        ("1-2\t50\n3-4\t50", &[0.25; 4]),
        ("1: 30, 3: 10", &[0.75, 0.0, 0.25]),
    ] {
        assert_eq!(only_reading(pasted), lots, "{pasted:?}");
    }
}

#[test]
fn asks_where_two_readings_remain() {
    for (pasted, id, mean) in [
        ("6\n12\n1\n24\n40\n6", "orders", "14.83"),
        ("50\n40\n10\n100", "counts-then-total", "1.6"),
        ("2024\n50\n40\n10", "heading-then-counts", "1.6"),
        ("\n0.6\n0.4", "heading-then-counts", "1.4"),
        ("50\n\n40\n\n10", "double-spaced", "1.6"),
        ("Number of lots\tItems per lot\n50\t1\n40\t2", "columns-swapped", "1.444"),
        ("Quantity\n24\n12\n6", "orders", "14"),
        ("1\t2\n60\t40", "rows", "1.4"),
        ("50\t1\n40\t2\n10\t3", "columns-swapped", "1.6"),
        ("1001\t6\n1002\t12\n1003\t6", "orders", "8"),
        ("size\t2023\t2024\n1\t9\t5\n2\t1\t5", "column-3", "1.5"),
        ("1.500\n2\n1", "counts-decimal", "1.889"),
        ("2,400\n1,200", "counts", "1.333"),
        ("0.5\n0.9\n1", "cumulative", "1.6"),
        ("0.5, 0.4, 0.099", "rescaled", "1.599"),
        ("50%\n30%", "rescaled", "1.375"),
    ] {
        let table = LotTable::read(pasted).unwrap();
        assert!(table.reading(None).unwrap_err().cause.contains(id), "{pasted:?}: {table:?}");
        let summary = &table.reading(Some(id)).unwrap().summary;
        assert!(summary.ends_with(&format!("mean {mean}")), "{pasted:?}: {summary}");
    }
}

#[test]
fn refuses_counts_that_could_mislead() {
    for (pasted, cause) in [
        ("5\nmany\n2", "lots of 2"),
        ("#N/A\n5\n2", "lots of 1"),
        ("Small\t50\nLarge\t10", "“Small” is not a lot size"),
        ("2023\t2024\n50\t60\n40\t30", "each year"),
        ("size,count\nabout 1,50\n2,40\n3,10", "“about 1”"),
        ("5\n-1", "negative"),
        ("0\n0", "above zero"),
        ("", "above zero"),
        ("size\tcount\n1\t5\n2000000\t1", "limit is 1,000,000"),
        ("size\tcount\n0\t5\n1\t1", "from 1"),
        ("size\tcount\n1\t5\n2\t3\n3+\t1", "open end"),
        ("size\tcount\n1\t5\n2\t3\nother\t1", "“other”"),
        (&"1-1000000:1 ".repeat(30), "overlap"),
    ] {
        let refusal = LotTable::read(pasted).err().unwrap_or_else(|| panic!("{pasted:?}"));
        assert!(refusal.cause.contains(cause), "{pasted:?}: {refusal}");
    }
}

#[test]
fn long_lists_read_back_exactly_from_every_spelling() {
    let mut dice = Dice::new(5);
    for (length, used, most_bytes) in
        [(40, 40, 400), (100_000, 300, 6000), (100_000, 400_000, 1_000_000)]
    {
        let mut counts = vec![0.0; length];
        (0..used).for_each(|_| counts[dice.whole(1, length as i64) as usize - 1] += 1.0);
        let lots: Vec<f64> = counts.iter().map(|count| count / f64::from(used)).collect();
        let (_, text) = checked_lots(&spelled(&lots)).unwrap();
        let in_file = for_file(&text);
        assert!(for_link(&text).len() < most_bytes && in_file.len() < 1 << 20, "{length}");
        for spelling in [for_link(&text), in_file.replace('"', ""), spelling::for_people(&lots)] {
            assert!(checked_lots(&spelling) == Ok((lots.clone(), text.clone())), "{length}");
        }
    }
    assert_eq!(checked_lots("1-100000").unwrap().1, "1-100000:1");
    assert_eq!(for_link(&spelled(&[50.0 / 117.0, 67.0 / 117.0])), "50/117,67/117");
}

#[test]
fn no_jumble_of_cells_panics_or_gives_lots_that_are_refused() {
    let pieces: Vec<&str> = "1 2 0 50 1.200 , . ; : - % \" | / size Total é ½ € ^ \t \n \n \r"
        .split(' ')
        .chain([" "])
        .collect();
    let mut dice = Dice::new(6);
    for _ in 0..20_000 {
        let length = dice.whole(0, 12);
        let text: String =
            (0..length).map(|_| pieces[dice.whole(0, pieces.len() as i64 - 1) as usize]).collect();
        for reading in LotTable::read(&text).map_or(Vec::new(), |table| table.readings) {
            assert!(checked_lots(&reading.text).is_ok(), "{text:?}");
        }
    }
}
