# ruff: noqa: E501
import pytest

from rome_core import RunFailed
from tests.runtime import library_reference
from tests.runtime.library_reference import PAGE

SETTING = """
import Generic, List, Record, Recursion, Text, Variant

shown = showList showNat
point = (#'x := 1, #'y := True)
type Three = Sigma {'A := Nat, 'B := Bool, 'C := Unit}
b : Three
b = con #'B True
type Small = {'Leaf := Const Nat, 'Both := \\e. Pair e e}
maps : Pi (Functor Small)
maps = (#'Leaf := fmapConst, #'Both := fmapBoth)
tree : Mu (Sigma Small)
tree = rcon #'Both (pair (rcon #'Leaf 2) (rcon #'Leaf 3))
total : FAlg (Sigma Small) Nat
total = case #'Leaf id | case #'Both (\\p. add (fst p) (snd p))
mapNat : Functor NatF
mapNat = fmapS [{'Zero := Const Unit, 'Succ := Id}] (#'Zero := fmapConst, #'Succ := fmapId)
showTree : Show (Mu (Sigma Small))
showTree = showMu (\\show. showS (#'Leaf := showNat, #'Both := showP (#'1 := show, #'2 := show)))
"""

# Each line is a term, and after the arrow its value.
USES = r"""
thd (triple 1 2 3)                                          ⟶ 3
pair (mul 3 4) (or False (eqNat 2 2))                       ⟶ (#'1 := 12, #'2 := True)
fromMaybe 0 (head (tail (cons 1 (single 2))))               ⟶ 2
isJust (andThen (Just 1) (const (Nothing [Nat])))           ⟶ False
orElse Nothing (fmapMaybe succ (Just 1))                    ⟶ con #'Just 2
triple (pred 0) (sub 2 5) (sub 5 2)                         ⟶ (#'1 := 0, #'2 := 0, #'3 := 3)
triple (leq 2 2) (less 2 2) (odd 7)                         ⟶ (#'1 := True, #'2 := False, #'3 := True)
triple (min 2 3) (max 2 3) (pow 2 5)                        ⟶ (#'1 := 2, #'2 := 3, #'3 := 32)
shown (map (\n. div n 3) (range 0 7))                       ⟶ "[0, 0, 0, 1, 1, 1, 2]"
shown (map (\n. mod n 3) (range 0 7))                       ⟶ "[0, 1, 2, 0, 1, 2, 0]"
pair (div 5 0) (mod 5 0)                                    ⟶ (#'1 := 0, #'2 := 5)
showNat 1090                                                ⟶ "1090"
shown (take 3 (filter even (iterate succ 1)))               ⟶ "[2, 4, 6]"
shown (reverse (append (range 1 3) (replicate 2 9)))        ⟶ "[9, 9, 2, 1]"
shown (concatMap (\n. replicate n n) (range 0 3))           ⟶ "[1, 2, 2]"
shown (drop 2 (takeWhile (leq 1) (reverse (range 0 5))))    ⟶ "[2, 1]"
shown (dropWhile odd (zipWith mul (range 1 4) (range 1 9))) ⟶ "[4, 9]"
shown (unfoldr (\n. caseNat n Nothing (\m. Just (pair n m))) 3) ⟶ "[3, 2, 1]"
triple (sum (range 1 5)) (product (range 1 5)) (length nil) ⟶ (#'1 := 10, #'2 := 24, #'3 := 0)
triple (all odd nil) (any odd (iterate succ 0)) (isEmpty (range 3 3)) ⟶ (#'1 := True, #'2 := True, #'3 := True)
lookup eqNat 2 (zipWith pair (range 1 4) (range 7 10))      ⟶ con #'Just 8
shown (sortBy leq (map (\n. mod (mul n 3) 7) (range 0 8)))  ⟶ "[0, 0, 1, 2, 3, 4, 5, 6]"
shown (sortBy (\m n. or (even m) (odd n)) (range 0 6))      ⟶ "[0, 2, 4, 1, 3, 5]"
insert #'a tt emptyRecord                                   ⟶ (#'a := #'Unit)
remove #'x point                                            ⟶ (#'y := True)
modify #'x isZero point                                     ⟶ (#'x := False, #'y := True)
set #'y "yes" point                                         ⟶ (#'x := 1, #'y := "yes")
rename #'x #'z point                                        ⟶ (#'y := True, #'z := 1)
override (#'x := 5) point                                   ⟶ (#'x := 5, #'y := True)
pair (payloadOf #'B b) (isCase #'A b)                       ⟶ (#'1 := con #'Just True, #'2 := False)
(case #'Only id | absurd) (con #'Only 1)                    ⟶ 1
narrow [{'B := Bool, 'C := Unit}] b                         ⟶ con #'Just (con #'B True)
narrow [{'C := Unit}] b                                     ⟶ con #'Nothing #'Unit
modifyCase #'B showBool b                                   ⟶ con #'B "True"
renameCase #'B #'Z b                                        ⟶ con #'Z True
handle (#'A := isZero, #'B := not, #'C := const True) b     ⟶ False
sel (handlersOf (isCase #'C : Three -> Bool)) #'C tt        ⟶ True
eqP (#'x := eqNat, #'y := eqBool) point (set #'y False point) ⟶ False
eqList (eqMaybe eqNat) (single (Just 1)) (single (Just 1))  ⟶ True
eqList eqNat (range 0 2) (range 0 3)                        ⟶ False
showP (#'x := named "x" showNat, #'y := showBool) point     ⟶ "{x 1, True}"
showMaybe showNat (Just 1)                                  ⟶ "Just 1"
showTree tree                                               ⟶ "{2, 3}"
mapFields [Id] [Maybe] Just point                           ⟶ (#'x := con #'Just 1, #'y := con #'Just True)
mapCases [Id] [Maybe] Just b                                ⟶ con #'B (con #'Just True)
fmapNested [Maybe] [Maybe] fmapMaybe fmapMaybe succ (Just (Just 1)) ⟶ con #'Just (con #'Just 2)
sel (fmapP maps succ (#'Leaf := 1, #'Both := pair 1 2)) #'Both ⟶ (#'1 := 2, #'2 := 3)
cata (fmapS maps) total tree                                ⟶ 5
histo (fromAlgebra maps total) tree                         ⟶ 5
showTree (histo (ext maps) tree)                            ⟶ "{2, 3}"
unfold mapNat (\xs. caseList xs (con #'Zero tt) (const (con #'Succ))) (range 2 5) ⟶ 3
para mapNat (case #'Zero (const 1) | case #'Succ (\p. mul (succ (fst p)) (snd p))) 4 ⟶ 24
apo mapNat (\n. caseNat n (con #'Zero tt) (\m. con #'Succ (con #'Seed m))) 2 ⟶ 2
apo mapNat (\n. con #'Succ (con #'Done n)) 2                ⟶ 3
mcata [NatF] (\go. case #'Zero (const True) | case #'Succ (o not go)) 3 ⟶ False
isCase #'Both (out (widen maps tree : Mu (Sigma (Small + {'More := Id})))) ⟶ True
showTree (everywhere (fmapS maps) (\t. (case #'Leaf (\n. rcon #'Leaf (succ n)) | otherwise t) (out t)) tree) ⟶ "{3, 4}"
triple (eqString ("a" ^ "b") "ab") (leqString "b" "ab") (lessString "" "a") ⟶ (#'1 := True, #'2 := False, #'3 := True)
joinWith " " (characters "añ𝔹")                             ⟶ "a ñ 𝔹"
triple (codePoint "Ab") (codePoint "") (stringLength "añ𝔹") ⟶ (#'1 := 65, #'2 := 0, #'3 := 3)
concatStrings (map fromCodePoint (cons 955 (cons 55296 (single (pow 2 99))))) ⟶ "λ��"
pair (substring 1 9 "abc") (startsWith "abcd" "abc")        ⟶ (#'1 := "bc", #'2 := False)
showList id (splitWhere (eqString ",") ",a,,bc")            ⟶ "[, a, , bc]"
showList id (words " to\tbe \n")                            ⟶ "[to, be]"
triple (readNat "0120") (readNat "") (readNat "1x")         ⟶ (#'1 := con #'Just 120, #'2 := con #'Nothing #'Unit, #'3 := con #'Nothing #'Unit)
showString "a\"\n\\"                                        ⟶ "\"a\\\"\\n\\\\\""
stringLength (repeatedly 12 (\s. s ^ s) "ab")               ⟶ 8192
labelText #'Plus ^ caseName b ^ showList id (fieldNames point) ⟶ "PlusB[x, y]"
showRecord (#'x := showNat, #'y := showBool) point          ⟶ "{x = 1, y = True}"
showVariant (#'A := showNat, #'B := showBool, #'C := const "") b ⟶ "B True"
showVariant (#'A := showNat, #'C := const "") (con #'C tt)  ⟶ "C"
"""


@pytest.mark.parametrize("use", USES.strip().splitlines())
def test_a_use(value_of, use):
    term, value = use.split(" ⟶ ")
    assert value_of(f"{SETTING}\nmain = {term}") == value


@pytest.mark.parametrize("module", library_reference.modules(), ids=lambda path: path.stem)
def test_each_name_has_a_doc_comment_and_a_signature(module):
    assert all(
        doc and source for doc, source in library_reference.entries(module.read_text("utf-8"))
    )


def test_the_reference_is_up_to_date():
    assert PAGE.read_text("utf-8") == library_reference.page()


def test_only_the_library_can_name_a_primitive(value_of):
    with pytest.raises(RunFailed, match="hole"):
        value_of('codePoint : String -> Nat\ncodePoint = ?primitive\nmain = codePoint "a"')
