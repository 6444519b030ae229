(* Written by proofs/generate.py. *)
From ExactLP Require Import Models.

(* The certificate. It needs no reading: the checker tests it. *)
Open Scope nat_scope.
Definition table_data := [
  ArcData 1 2 (Some zero) None zero;
  ArcData 4 5 (Some zero) None zero;
  ArcData 7 8 (Some zero) None zero;
  ArcData 9 0 (Some zero) None (Num (-1) 0 1);
  ArcData 0 7 (Some zero) (Some (Num 1 0 1)) (Num (-100) 0 1);
  ArcData 8 9 (Some zero) (Some (Num 1 0 1)) (Num (-100) 0 1);
  ArcData 0 4 (Some zero) (Some (Num (-1) 1 2)) (Num (-100) 0 1);
  ArcData 5 9 (Some zero) (Some (Num (-1) 1 2)) (Num (-100) 0 1);
  ArcData 0 10 (Some zero) (Some (Num 1 1 4)) zero;
  ArcData 10 11 (Some zero) (Some (Num 1 1 4)) zero;
  ArcData 11 1 (Some zero) (Some (Num 1 1 4)) zero;
  ArcData 2 12 (Some zero) (Some (Num 1 1 4)) zero;
  ArcData 12 13 (Some zero) (Some (Num 1 1 4)) zero;
  ArcData 13 3 (Some zero) (Some (Num 1 1 4)) zero;
  ArcData 3 14 (Some zero) (Some (Num 1 1 4)) zero;
  ArcData 14 15 (Some zero) (Some (Num 1 1 4)) zero;
  ArcData 15 5 (Some zero) (Some (Num 1 1 4)) zero;
  ArcData 4 16 (Some zero) (Some (Num 1 1 4)) zero;
  ArcData 16 17 (Some zero) (Some (Num 1 1 4)) zero;
  ArcData 17 6 (Some zero) (Some (Num 1 1 4)) zero;
  ArcData 6 18 (Some zero) (Some (Num 1 1 4)) zero;
  ArcData 18 19 (Some zero) (Some (Num 1 1 4)) zero;
  ArcData 19 8 (Some zero) (Some (Num 1 1 4)) zero;
  ArcData 7 20 (Some zero) (Some (Num 1 1 4)) zero;
  ArcData 20 21 (Some zero) (Some (Num 1 1 4)) zero;
  ArcData 21 9 (Some zero) (Some (Num 1 1 4)) zero;
  ArcData 0 22 (Some zero) (Some (Num 1 0 2)) zero;
  ArcData 22 23 (Some zero) (Some (Num 1 0 2)) zero;
  ArcData 23 2 (Some zero) (Some (Num 1 0 2)) zero;
  ArcData 1 24 (Some zero) (Some (Num 1 0 2)) zero;
  ArcData 24 25 (Some zero) (Some (Num 1 0 2)) zero;
  ArcData 25 3 (Some zero) (Some (Num 1 0 2)) zero;
  ArcData 3 26 (Some zero) (Some (Num 1 0 2)) zero;
  ArcData 26 27 (Some zero) (Some (Num 1 0 2)) zero;
  ArcData 27 4 (Some zero) (Some (Num 1 0 2)) zero;
  ArcData 5 28 (Some zero) (Some (Num 1 0 2)) zero;
  ArcData 28 29 (Some zero) (Some (Num 1 0 2)) zero;
  ArcData 29 6 (Some zero) (Some (Num 1 0 2)) zero;
  ArcData 6 30 (Some zero) (Some (Num 1 0 2)) zero;
  ArcData 30 31 (Some zero) (Some (Num 1 0 2)) zero;
  ArcData 31 8 (Some zero) (Some (Num 1 0 2)) zero;
  ArcData 7 32 (Some zero) (Some (Num 1 0 2)) zero;
  ArcData 32 33 (Some zero) (Some (Num 1 0 2)) zero;
  ArcData 33 9 (Some zero) (Some (Num 1 0 2)) zero;
  ArcData 0 34 (Some zero) (Some (Num (-1) 1 4)) zero;
  ArcData 34 35 (Some zero) (Some (Num (-1) 1 4)) zero;
  ArcData 35 2 (Some zero) (Some (Num (-1) 1 4)) zero;
  ArcData 1 36 (Some zero) (Some (Num (-1) 1 4)) zero;
  ArcData 36 37 (Some zero) (Some (Num (-1) 1 4)) zero;
  ArcData 37 3 (Some zero) (Some (Num (-1) 1 4)) zero;
  ArcData 3 38 (Some zero) (Some (Num (-1) 1 4)) zero;
  ArcData 38 39 (Some zero) (Some (Num (-1) 1 4)) zero;
  ArcData 39 5 (Some zero) (Some (Num (-1) 1 4)) zero;
  ArcData 4 40 (Some zero) (Some (Num (-1) 1 4)) zero;
  ArcData 40 41 (Some zero) (Some (Num (-1) 1 4)) zero;
  ArcData 41 6 (Some zero) (Some (Num (-1) 1 4)) zero;
  ArcData 6 42 (Some zero) (Some (Num (-1) 1 4)) zero;
  ArcData 42 43 (Some zero) (Some (Num (-1) 1 4)) zero;
  ArcData 43 7 (Some zero) (Some (Num (-1) 1 4)) zero;
  ArcData 8 44 (Some zero) (Some (Num (-1) 1 4)) zero;
  ArcData 44 45 (Some zero) (Some (Num (-1) 1 4)) zero;
  ArcData 45 9 (Some zero) (Some (Num (-1) 1 4)) zero ].
Definition point_data : list (list number) := [
  [];
  [zero; zero; Num 1 0 1; Num 1 0 1; Num 1 0 1; Num 1 0 1];
  [zero; Num (-1) 1 2; Num 1 0 1; Num 1 1 2; Num 1 0 1; Num 1 0 1; Num (-1) 1 2; Num (-1) 1 2];
  [Num (-1) 1 2; zero; Num 3 (-1) 2; Num 0 1 1; Num 1 0 1; Num 1 0 1; Num (-1) 1 2; Num (-1) 1 2;
    Num (-1) 1 2; Num (-1) 1 2; Num (-1) 1 2; Num (-1) 1 2; Num (-1) 1 2; Num (-1) 1 2; Num (-1) 1
    2; Num (-1) 1 2; Num (-1) 1 2; Num (-1) 1 2; Num (-1) 1 2; Num (-1) 1 2; Num (-1) 1 2; Num (-1)
    1 2; Num (-1) 1 2; Num (-1) 1 2; Num (-1) 1 2; Num (-1) 1 2];
  [Num (-2) 1 1; Num 3 (-1) 2; zero; Num 3 1 2; Num 1 0 1; Num 1 0 1; Num (-1) 1 2; Num (-1) 1 2;
    Num (-1) 1 2; Num (-1) 1 2; Num (-1) 1 2; Num (-1) 1 2; Num (-1) 1 2; Num (-1) 1 2; Num (-1) 1
    2; Num (-1) 1 2; Num (-1) 1 2; Num (-1) 1 2; Num (-1) 1 2; Num (-1) 1 2; Num (-1) 1 2; Num (-1)
    1 2; Num (-1) 1 2; Num (-1) 1 2; Num (-1) 1 2; Num (-1) 1 2; Num 3 (-1) 2; Num 3 (-1) 2; Num 3
    (-1) 2; Num 3 (-1) 2; Num 3 (-1) 2; Num 3 (-1) 2; Num 3 (-1) 2; Num 3 (-1) 2; Num 3 (-1) 2; Num
    3 (-1) 2; Num 3 (-1) 2; Num 3 (-1) 2; Num 3 (-1) 2; Num 3 (-1) 2; Num 3 (-1) 2; Num 3 (-1) 2;
    Num 3 (-1) 2; Num 3 (-1) 2];
  [zero; Num 7 (-3) 2; Num (-2) 1 1; Num (-1) 3 2; Num 1 0 1; Num 1 0 1; Num (-1) 1 2; Num (-1) 1 2;
    Num (-1) 1 2; Num (-1) 1 2; Num (-1) 1 2; Num (-1) 1 2; Num (-1) 1 2; Num (-1) 1 2; Num (-1) 1
    2; Num (-1) 1 2; Num (-1) 1 2; Num (-1) 1 2; Num (-1) 1 2; Num (-1) 1 2; Num (-1) 1 2; Num (-1)
    1 2; Num (-1) 1 2; Num (-1) 1 2; Num (-1) 1 2; Num (-1) 1 2; Num 3 (-1) 2; Num 3 (-1) 2; Num 3
    (-1) 2; Num 3 (-1) 2; Num 3 (-1) 2; Num 3 (-1) 2; Num 3 (-1) 2; Num 3 (-1) 2; Num 3 (-1) 2; Num
    3 (-1) 2; Num 3 (-1) 2; Num 3 (-1) 2; Num 3 (-1) 2; Num 3 (-1) 2; Num 3 (-1) 2; Num 3 (-1) 2;
    Num 3 (-1) 2; Num 3 (-1) 2; Num (-2) 1 1; Num (-2) 1 1; Num (-2) 1 1; Num (-2) 1 1; Num (-2) 1
    1; Num (-2) 1 1; Num (-2) 1 1; Num (-2) 1 1; Num (-2) 1 1; Num (-2) 1 1; Num (-2) 1 1; Num (-2)
    1 1; Num (-2) 1 1; Num (-2) 1 1; Num (-2) 1 1; Num (-2) 1 1; Num (-2) 1 1; Num (-2) 1 1] ].
Definition move_data := [
  Step [(2, Num 1 0 1); (3, Num 1 0 1); (4, Num 1 0 1); (5, Num 1 0 1)] (Num 1 0 1) (4, Up)
    (Weighting (Num (-201) 0 2) [(0, Num 16 0 16); (2, Num 1 0 16); (5, Num 1 0 16); (7, Num 8 0
    16); (8, Num 8 0 16)] 2 [(5, [(8, Num 1 0 1)]); (4, [(7, Num 1 0 1)]); (3, [(9, Num 1 0 1)])])
    [];
  Step [(1, Num 1 0 1); (3, Num 1 0 1); (6, Num 1 0 1); (7, Num 1 0 1)] (Num (-1) 1 2) (6, Up)
    (Weighting (Num 201 (-201) 4) [(0, Num 2 0 2); (2, Num 4 0 2); (4, Num 1 0 2); (5, Num 1 0 2);
    (8, Num 4 0 2)] 1 [(7, [(5, Num 1 0 1)]); (6, [(4, Num 1 0 1)]); (3, [(9, Num 1 0 1)])]) [];
  Step [(0, Num 1 0 1); (1, Num (-1) 0 1); (2, Num (-1) 0 1); (3, Num 1 0 1); (8, Num 1 0 1); (9,
    Num 1 0 1); (10, Num 1 0 1); (11, Num 1 0 1); (12, Num 1 0 1); (13, Num 1 0 1); (14, Num 1 0 1);
    (15, Num 1 0 1); (16, Num 1 0 1); (17, Num 1 0 1); (18, Num 1 0 1); (19, Num 1 0 1); (20, Num 1
    0 1); (21, Num 1 0 1); (22, Num 1 0 1); (23, Num 1 0 1); (24, Num 1 0 1); (25, Num 1 0 1)] (Num
    (-1) 1 2) (1, Down) (Weighting (Num (-33) (-37) 2878) [(0, Num 368384 0 368384); (1, Num 310016
    1536 368384); (2, Num 310016 1536 368384); (3, Num 251648 3072 368384); (4, Num 179328 128
    368384); (5, Num 193280 4608 368384); (6, Num 120960 1664 368384); (7, Num 58368 (-1536)
    368384); (8, Num 62592 3200 368384); (10, Num 348928 512 368384); (11, Num 329472 1024 368384);
    (12, Num 290560 2048 368384); (13, Num 271104 2560 368384); (14, Num 232192 3584 368384); (15,
    Num 212736 4096 368384); (16, Num 159872 640 368384); (17, Num 140416 1152 368384); (18, Num
    101504 2176 368384); (19, Num 82048 2688 368384); (20, Num 38912 (-1024) 368384); (21, Num 19456
    (-512) 368384); (22, Num 361375 (-9472) 368384); (23, Num 310016 1536 368384); (24, Num 303007
    (-7936) 368384); (25, Num 251648 3072 368384); (26, Num 244639 (-6400) 368384); (27, Num 237630
    (-15872) 368384); (28, Num 186271 (-4864) 368384); (29, Num 179262 (-14336) 368384); (30, Num
    113951 (-7808) 368384); (31, Num 62592 3200 368384); (32, Num 51359 (-11008) 368384); (34, Num
    341919 (-8960) 368384); (35, Num 310016 1536 368384); (36, Num 283551 (-7424) 368384); (37, Num
    251648 3072 368384); (38, Num 225183 (-5888) 368384); (39, Num 193280 4608 368384); (40, Num
    152863 (-8832) 368384); (41, Num 120960 1664 368384); (42, Num 94495 (-7296) 368384); (43, Num
    58368 (-1536) 368384); (44, Num 36127 (-5760) 368384)] 0 [(25, [(0, Num 1 0 1); (1, Num 1 0 1);
    (9, Num 1 0 1); (10, Num 1 0 1); (11, Num 1 0 1)]); (24, [(21, Num 1 0 1)]); (23, [(20, Num 1 0
    1)]); (22, [(7, Num 1 0 1); (8, Num 1 0 1)]); (21, [(19, Num 1 0 1)]); (20, [(18, Num 1 0 1)]);
    (19, [(6, Num 1 0 1)]); (18, [(17, Num 1 0 1)]); (17, [(16, Num 1 0 1)]); (16, [(4, Num 1 0 1);
    (5, Num 1 0 1)]); (15, [(15, Num 1 0 1)]); (14, [(14, Num 1 0 1)]); (13, [(3, Num 1 0 1)]); (12,
    [(13, Num 1 0 1)]); (11, [(2, Num 1 0 1)]); (10, [(1, Num 1 0 1)]); (9, [(11, Num 1 0 1)]); (8,
    [(10, Num 1 0 1)]); (3, [(9, Num 1 0 1)]); (2, [(7, Num 1 0 1)]); (1, [(4, Num 1 0 1)])]) [];
  Step [(0, Num (-1) 0 1); (1, Num 1 0 1); (2, Num (-1) 0 1); (3, Num 1 0 1); (26, Num 1 0 1); (27,
    Num 1 0 1); (28, Num 1 0 1); (29, Num 1 0 1); (30, Num 1 0 1); (31, Num 1 0 1); (32, Num 1 0 1);
    (33, Num 1 0 1); (34, Num 1 0 1); (35, Num 1 0 1); (36, Num 1 0 1); (37, Num 1 0 1); (38, Num 1
    0 1); (39, Num 1 0 1); (40, Num 1 0 1); (41, Num 1 0 1); (42, Num 1 0 1); (43, Num 1 0 1)] (Num
    3 (-1) 2) (2, Down) (Weighting (Num (-38) 1 1439) [(0, Num 368384 0 368384); (1, Num 305792
    (-3200) 368384); (2, Num 310016 1536 368384); (3, Num 247424 (-1664) 368384); (4, Num 189056
    (-128) 368384); (5, Num 189056 (-128) 368384); (6, Num 130688 1408 368384); (7, Num 58368
    (-1536) 368384); (8, Num 72320 2944 368384); (10, Num 341919 (-8960) 368384); (11, Num 305792
    (-3200) 368384); (12, Num 283551 (-7424) 368384); (13, Num 247424 (-1664) 368384); (14, Num
    220959 (-10624) 368384); (15, Num 189056 (-128) 368384); (16, Num 162591 (-9088) 368384); (17,
    Num 130688 1408 368384); (18, Num 104223 (-7552) 368384); (19, Num 72320 2944 368384); (20, Num
    31903 (-10496) 368384); (22, Num 348928 512 368384); (23, Num 329472 1024 368384); (24, Num
    286336 (-2688) 368384); (25, Num 266880 (-2176) 368384); (26, Num 227968 (-1152) 368384); (27,
    Num 208512 (-640) 368384); (28, Num 169600 384 368384); (29, Num 150144 896 368384); (30, Num
    111232 1920 368384); (31, Num 91776 2432 368384); (32, Num 38912 (-1024) 368384); (33, Num 19456
    (-512) 368384); (34, Num 361375 (-9472) 368384); (35, Num 310016 1536 368384); (36, Num 298783
    (-12672) 368384); (37, Num 247424 (-1664) 368384); (38, Num 240415 (-11136) 368384); (39, Num
    189056 (-128) 368384); (40, Num 182047 (-9600) 368384); (41, Num 130688 1408 368384); (42, Num
    123679 (-8064) 368384); (43, Num 116670 (-17536) 368384); (44, Num 65311 (-6528) 368384); (45,
    Num 58302 (-16000) 368384)] 0 [(43, [(0, Num 1 0 1); (2, Num 1 0 1); (9, Num 1 0 1); (22, Num 1
    0 1); (23, Num 1 0 1)]); (42, [(33, Num 1 0 1)]); (41, [(32, Num 1 0 1)]); (40, [(7, Num 1 0 1);
    (8, Num 1 0 1)]); (39, [(31, Num 1 0 1)]); (38, [(30, Num 1 0 1)]); (37, [(6, Num 1 0 1)]); (36,
    [(29, Num 1 0 1)]); (35, [(28, Num 1 0 1)]); (34, [(4, Num 1 0 1); (5, Num 1 0 1)]); (33, [(27,
    Num 1 0 1)]); (32, [(26, Num 1 0 1)]); (31, [(3, Num 1 0 1)]); (30, [(25, Num 1 0 1)]); (29,
    [(1, Num 1 0 1)]); (28, [(2, Num 1 0 1)]); (27, [(23, Num 1 0 1)]); (26, [(22, Num 1 0 1)]); (3,
    [(9, Num 1 0 1)]); (2, [(7, Num 1 0 1)]); (1, [(4, Num 1 0 1)])]) [];
  Step [(0, Num (-1) 0 1); (1, Num (-1) 0 1); (2, Num 1 0 1); (3, Num 1 0 1); (44, Num 1 0 1); (45,
    Num 1 0 1); (46, Num 1 0 1); (47, Num 1 0 1); (48, Num 1 0 1); (49, Num 1 0 1); (50, Num 1 0 1);
    (51, Num 1 0 1); (52, Num 1 0 1); (53, Num 1 0 1); (54, Num 1 0 1); (55, Num 1 0 1); (56, Num 1
    0 1); (57, Num 1 0 1); (58, Num 1 0 1); (59, Num 1 0 1); (60, Num 1 0 1); (61, Num 1 0 1)] (Num
    (-2) 1 1) (0, Down) (Weighting (Num 43 (-39) 2878) [(0, Num 368384 0 368384); (1, Num 296064
    (-2944) 368384); (2, Num 310016 1536 368384); (3, Num 237696 (-1408) 368384); (4, Num 175104
    (-4608) 368384); (5, Num 179328 128 368384); (6, Num 116736 (-3072) 368384); (7, Num 58368
    (-1536) 368384); (8, Num 58368 (-1536) 368384); (10, Num 361375 (-9472) 368384); (11, Num 354366
    (-18944) 368384); (12, Num 303007 (-7936) 368384); (13, Num 295998 (-17408) 368384); (14, Num
    230687 (-10880) 368384); (15, Num 179328 128 368384); (16, Num 168095 (-14080) 368384); (17, Num
    116736 (-3072) 368384); (18, Num 109727 (-12544) 368384); (19, Num 58368 (-1536) 368384); (20,
    Num 51359 (-11008) 368384); (22, Num 341919 (-8960) 368384); (23, Num 310016 1536 368384); (24,
    Num 269599 (-11904) 368384); (25, Num 237696 (-1408) 368384); (26, Num 211231 (-10368) 368384);
    (27, Num 175104 (-4608) 368384); (28, Num 152863 (-8832) 368384); (29, Num 116736 (-3072)
    368384); (30, Num 90271 (-12032) 368384); (31, Num 58368 (-1536) 368384); (32, Num 31903
    (-10496) 368384); (34, Num 348928 512 368384); (35, Num 329472 1024 368384); (36, Num 276608
    (-2432) 368384); (37, Num 257152 (-1920) 368384); (38, Num 218240 (-896) 368384); (39, Num
    198784 (-384) 368384); (40, Num 155648 (-4096) 368384); (41, Num 136192 (-3584) 368384); (42,
    Num 97280 (-2560) 368384); (43, Num 77824 (-2048) 368384); (44, Num 38912 (-1024) 368384); (45,
    Num 19456 (-512) 368384)] 0 [(61, [(0, Num 1 0 1); (2, Num 1 0 1); (9, Num 1 0 1); (34, Num 1 0
    1); (35, Num 1 0 1)]); (60, [(45, Num 1 0 1)]); (59, [(44, Num 1 0 1)]); (58, [(7, Num 1 0 1);
    (8, Num 1 0 1)]); (57, [(43, Num 1 0 1)]); (56, [(42, Num 1 0 1)]); (55, [(6, Num 1 0 1)]); (54,
    [(41, Num 1 0 1)]); (53, [(40, Num 1 0 1)]); (52, [(4, Num 1 0 1); (5, Num 1 0 1)]); (51, [(39,
    Num 1 0 1)]); (50, [(38, Num 1 0 1)]); (49, [(3, Num 1 0 1)]); (48, [(37, Num 1 0 1)]); (47,
    [(1, Num 1 0 1)]); (46, [(2, Num 1 0 1)]); (45, [(35, Num 1 0 1)]); (44, [(34, Num 1 0 1)]); (3,
    [(9, Num 1 0 1)]); (2, [(7, Num 1 0 1)]); (1, [(4, Num 1 0 1)])]) [] ].
Definition the_certificate := Certificate [] point_data move_data 2 [zero; zero; zero; Num 1 1 1;
    Num 1 0 1; Num 1 0 1; Num (-1) 1 2; Num (-1) 1 2; Num 1 1 4; Num 1 1 4; Num 1 1 4; Num 1 1 4;
    Num 1 1 4; Num 1 1 4; Num 1 1 4; Num 1 1 4; Num 1 1 4; Num 1 1 4; Num 1 1 4; Num 1 1 4; Num 1 1
    4; Num 1 1 4; Num 1 1 4; Num 1 1 4; Num 1 1 4; Num 1 1 4; Num 1 0 2; Num 1 0 2; Num 1 0 2; Num 1
    0 2; Num 1 0 2; Num 1 0 2; Num 1 0 2; Num 1 0 2; Num 1 0 2; Num 1 0 2; Num 1 0 2; Num 1 0 2; Num
    1 0 2; Num 1 0 2; Num 1 0 2; Num 1 0 2; Num 1 0 2; Num 1 0 2; Num (-1) 1 4; Num (-1) 1 4; Num
    (-1) 1 4; Num (-1) 1 4; Num (-1) 1 4; Num (-1) 1 4; Num (-1) 1 4; Num (-1) 1 4; Num (-1) 1 4;
    Num (-1) 1 4; Num (-1) 1 4; Num (-1) 1 4; Num (-1) 1 4; Num (-1) 1 4; Num (-1) 1 4; Num (-1) 1
    4; Num (-1) 1 4; Num (-1) 1 4] (Num (-2) 1 1).
Close Scope nat_scope.

Theorem theorem_3_2 : Theorem_3_2.
Proof.
  assert (same : figure1 = map (real_arc 5) table_data) by same_table.
  eapply (check_sound 5) with (c := the_certificate).
  - rewrite same. apply flow_model_describes.
  - apply real_origin.
  - vm_compute. reflexivity.
Qed.
