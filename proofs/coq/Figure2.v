(* Written by proofs/generate.py. *)
From ExactLP Require Import Models.

(* The certificate. It needs no reading: the checker tests it. *)
Open Scope nat_scope.
Definition table_data := [
  ArcData 5 4 (Some zero) None zero;
  ArcData 9 8 (Some zero) None zero;
  ArcData 13 12 (Some zero) None zero;
  ArcData 0 17 (Some zero) None (Num (-1) 0 1);
  ArcData 0 2 (Some zero) (Some (Num 1 0 1)) (Num (-100) 0 1);
  ArcData 16 15 (Some zero) (Some (Num 1 0 1)) (Num (-100) 0 1);
  ArcData 2 1 (Some zero) (Some (Num (-1) 1 2)) (Num (-100) 0 1);
  ArcData 15 17 (Some zero) (Some (Num (-1) 1 2)) (Num (-100) 0 1);
  ArcData 1 4 (Some zero) (Some (Num 1 1 4)) zero;
  ArcData 1 4 (Some zero) (Some (Num 1 1 4)) zero;
  ArcData 1 4 (Some zero) (Some (Num 1 1 4)) zero;
  ArcData 5 17 (Some zero) (Some (Num 1 1 4)) zero;
  ArcData 5 17 (Some zero) (Some (Num 1 1 4)) zero;
  ArcData 5 17 (Some zero) (Some (Num 1 1 4)) zero;
  ArcData 8 7 (Some zero) (Some (Num 1 1 4)) zero;
  ArcData 8 7 (Some zero) (Some (Num 1 1 4)) zero;
  ArcData 8 7 (Some zero) (Some (Num 1 1 4)) zero;
  ArcData 2 10 (Some zero) (Some (Num 1 1 4)) zero;
  ArcData 2 10 (Some zero) (Some (Num 1 1 4)) zero;
  ArcData 2 10 (Some zero) (Some (Num 1 1 4)) zero;
  ArcData 12 11 (Some zero) (Some (Num 1 1 4)) zero;
  ArcData 12 11 (Some zero) (Some (Num 1 1 4)) zero;
  ArcData 12 11 (Some zero) (Some (Num 1 1 4)) zero;
  ArcData 0 14 (Some zero) (Some (Num 1 1 4)) zero;
  ArcData 0 14 (Some zero) (Some (Num 1 1 4)) zero;
  ArcData 0 14 (Some zero) (Some (Num 1 1 4)) zero;
  ArcData 4 3 (Some zero) (Some (Num 1 0 2)) zero;
  ArcData 4 3 (Some zero) (Some (Num 1 0 2)) zero;
  ArcData 4 3 (Some zero) (Some (Num 1 0 2)) zero;
  ArcData 1 6 (Some zero) (Some (Num 1 0 2)) zero;
  ArcData 1 6 (Some zero) (Some (Num 1 0 2)) zero;
  ArcData 1 6 (Some zero) (Some (Num 1 0 2)) zero;
  ArcData 1 8 (Some zero) (Some (Num 1 0 2)) zero;
  ArcData 1 8 (Some zero) (Some (Num 1 0 2)) zero;
  ArcData 1 8 (Some zero) (Some (Num 1 0 2)) zero;
  ArcData 9 15 (Some zero) (Some (Num 1 0 2)) zero;
  ArcData 9 15 (Some zero) (Some (Num 1 0 2)) zero;
  ArcData 9 15 (Some zero) (Some (Num 1 0 2)) zero;
  ArcData 11 15 (Some zero) (Some (Num 1 0 2)) zero;
  ArcData 11 15 (Some zero) (Some (Num 1 0 2)) zero;
  ArcData 11 15 (Some zero) (Some (Num 1 0 2)) zero;
  ArcData 14 13 (Some zero) (Some (Num 1 0 2)) zero;
  ArcData 14 13 (Some zero) (Some (Num 1 0 2)) zero;
  ArcData 14 13 (Some zero) (Some (Num 1 0 2)) zero;
  ArcData 3 17 (Some zero) (Some (Num (-1) 1 4)) zero;
  ArcData 3 17 (Some zero) (Some (Num (-1) 1 4)) zero;
  ArcData 3 17 (Some zero) (Some (Num (-1) 1 4)) zero;
  ArcData 6 5 (Some zero) (Some (Num (-1) 1 4)) zero;
  ArcData 6 5 (Some zero) (Some (Num (-1) 1 4)) zero;
  ArcData 6 5 (Some zero) (Some (Num (-1) 1 4)) zero;
  ArcData 7 17 (Some zero) (Some (Num (-1) 1 4)) zero;
  ArcData 7 17 (Some zero) (Some (Num (-1) 1 4)) zero;
  ArcData 7 17 (Some zero) (Some (Num (-1) 1 4)) zero;
  ArcData 10 9 (Some zero) (Some (Num (-1) 1 4)) zero;
  ArcData 10 9 (Some zero) (Some (Num (-1) 1 4)) zero;
  ArcData 10 9 (Some zero) (Some (Num (-1) 1 4)) zero;
  ArcData 2 12 (Some zero) (Some (Num (-1) 1 4)) zero;
  ArcData 2 12 (Some zero) (Some (Num (-1) 1 4)) zero;
  ArcData 2 12 (Some zero) (Some (Num (-1) 1 4)) zero;
  ArcData 13 16 (Some zero) (Some (Num (-1) 1 4)) zero;
  ArcData 13 16 (Some zero) (Some (Num (-1) 1 4)) zero;
  ArcData 13 16 (Some zero) (Some (Num (-1) 1 4)) zero ].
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
  Step [(2, Num (-1) 0 1); (17, Num (-1) 0 1); (1, Num (-1) 0 1); (3, Num (-1) 0 1); (5, Num (-1) 0
    1); (7, Num (-1) 0 1); (10, Num (-1) 0 1); (12, Num (-1) 0 1); (15, Num (-1) 0 1); (4, Num (-1)
    0 1); (6, Num (-1) 0 1); (8, Num (-1) 0 1); (9, Num (-1) 0 1); (11, Num (-1) 0 1)] (Num 1 0 1)
    (4, Up) (Weighting (Num (-201) 0 2) [(0, Num (-7) 0 16); (1, Num (-1) 0 16); (3, Num (-16) 0
    16); (4, Num 8 0 16); (5, Num 8 0 16); (6, Num 8 0 16); (7, Num 9 0 16); (8, Num 7 0 16); (11,
    Num 7 0 16); (23, Num 8 0 16); (32, Num 1 0 16); (35, Num 1 0 16); (41, Num 8 0 16); (59, Num 8
    0 16)] 2 [(5, [(0, Num 1 0 1); (2, Num (-1) 0 1); (5, Num 1 0 1); (6, Num (-1) 0 1); (7, Num 1 0
    1); (8, Num (-1) 0 1); (11, Num (-1) 0 1); (56, Num 1 0 1); (59, Num 1 0 1)]); (4, [(2, Num 1 0
    1); (4, Num (-1) 0 1); (23, Num 1 0 1); (41, Num 1 0 1); (56, Num (-1) 0 1)]); (3, [(0, Num (-1)
    0 1); (3, Num (-1) 0 1); (4, Num 1 0 1); (6, Num 1 0 1); (8, Num 1 0 1); (11, Num 1 0 1)])]) [];
  Step [(17, Num (-1) 0 1); (1, Num (-1) 0 1); (3, Num (-1) 0 1); (5, Num (-1) 0 1); (7, Num (-1) 0
    1); (4, Num (-1) 0 1); (6, Num (-1) 0 1); (8, Num (-1) 0 1)] (Num (-1) 1 2) (6, Up) (Weighting
    (Num 201 (-201) 4) [(0, Num (-4) 0 2); (2, Num (-4) 0 2); (3, Num (-2) 0 2); (4, Num 5 0 2); (5,
    Num 1 0 2); (6, Num 1 0 2); (7, Num 1 0 2); (8, Num 1 0 2); (11, Num 4 0 2); (23, Num (-3) 0 2);
    (26, Num (-3) 0 2); (41, Num (-3) 0 2); (44, Num (-3) 0 2); (56, Num 4 0 2); (59, Num 1 0 2)] 1
    [(7, [(1, Num 1 0 1); (7, Num (-1) 0 1); (14, Num 1 0 1); (35, Num (-1) 0 1); (50, Num 1 0 1)]);
    (6, [(0, Num 1 0 1); (6, Num (-1) 0 1); (7, Num 1 0 1); (8, Num (-1) 0 1); (11, Num (-1) 0 1);
    (20, Num 1 0 1); (38, Num 1 0 1); (56, Num 1 0 1)]); (3, [(0, Num (-1) 0 1); (3, Num (-1) 0 1);
    (4, Num 1 0 1); (6, Num 1 0 1); (8, Num 1 0 1); (11, Num 1 0 1)])]) [];
  Step [(14, Num (-1) 0 1); (17, Num (-1) 0 1); (3, Num (-1) 0 1); (7, Num (-1) 0 1); (10, Num (-1)
    0 1); (13, Num (-1) 0 1); (15, Num (-1) 0 1); (4, Num (-1) 0 1); (9, Num (-1) 0 1); (11, Num
    (-1) 0 1); (16, Num (-1) 0 1)] (Num (-1) 1 2) (1, Down) (Weighting (Num (-33) (-37) 2878) [(1,
    Num (-13952) (-4480) 368384); (2, Num (-4224) (-4736) 368384); (3, Num (-368384) 0 368384); (4,
    Num 310016 1536 368384); (5, Num 62592 3200 368384); (6, Num 189056 (-128) 368384); (7, Num
    193280 4608 368384); (8, Num 19456 (-512) 368384); (9, Num 19456 (-512) 368384); (10, Num 19456
    (-512) 368384); (11, Num 19456 (-512) 368384); (12, Num 19456 (-512) 368384); (13, Num 19456
    (-512) 368384); (14, Num 19456 (-512) 368384); (15, Num 19456 (-512) 368384); (16, Num 19456
    (-512) 368384); (17, Num 19456 (-512) 368384); (18, Num 19456 (-512) 368384); (19, Num 19456
    (-512) 368384); (20, Num 19456 (-512) 368384); (21, Num 19456 (-512) 368384); (22, Num 19456
    (-512) 368384); (23, Num 19456 (-512) 368384); (24, Num 19456 (-512) 368384); (25, Num 19456
    (-512) 368384); (26, Num 7009 9472 368384); (27, Num 51359 (-11008) 368384); (29, Num 7009 9472
    368384); (30, Num 51359 (-11008) 368384); (32, Num 7009 9472 368384); (33, Num 7009 9472
    368384); (34, Num 58302 (-16000) 368384); (35, Num 7009 9472 368384); (36, Num 7009 9472
    368384); (37, Num 58302 (-16000) 368384); (38, Num 7009 9472 368384); (39, Num 51359 (-11008)
    368384); (41, Num 7009 9472 368384); (42, Num 51359 (-11008) 368384); (44, Num 26465 8960
    368384); (45, Num 31903 (-10496) 368384); (47, Num 26465 8960 368384); (48, Num 31903 (-10496)
    368384); (50, Num 26465 8960 368384); (51, Num 31903 (-10496) 368384); (53, Num 26465 8960
    368384); (54, Num 31903 (-10496) 368384); (56, Num 26465 8960 368384); (57, Num 36127 (-5760)
    368384); (59, Num 26465 8960 368384); (60, Num 36127 (-5760) 368384)] 0 [(25, [(0, Num 1 0 1);
    (4, Num 1 0 1); (5, Num (-1) 0 1); (6, Num 1 0 1); (7, Num (-1) 0 1); (25, Num (-1) 0 1); (26,
    Num 1 0 1); (29, Num 1 0 1); (41, Num (-1) 0 1); (44, Num 1 0 1); (47, Num 1 0 1); (59, Num (-1)
    0 1)]); (24, [(24, Num (-1) 0 1); (25, Num 1 0 1)]); (23, [(23, Num (-1) 0 1); (24, Num 1 0
    1)]); (22, [(4, Num (-1) 0 1); (5, Num 1 0 1); (22, Num (-1) 0 1); (23, Num 1 0 1); (38, Num
    (-1) 0 1); (41, Num 1 0 1); (56, Num (-1) 0 1); (59, Num 1 0 1)]); (21, [(21, Num (-1) 0 1);
    (22, Num 1 0 1)]); (20, [(20, Num (-1) 0 1); (21, Num 1 0 1)]); (19, [(19, Num 1 0 1); (20, Num
    (-1) 0 1); (35, Num 1 0 1); (38, Num (-1) 0 1); (53, Num 1 0 1); (56, Num (-1) 0 1)]); (18,
    [(18, Num (-1) 0 1); (19, Num 1 0 1)]); (17, [(17, Num (-1) 0 1); (18, Num 1 0 1)]); (16, [(6,
    Num 1 0 1); (7, Num (-1) 0 1); (16, Num 1 0 1); (20, Num (-1) 0 1); (32, Num 1 0 1); (38, Num
    (-1) 0 1); (50, Num 1 0 1); (56, Num (-1) 0 1)]); (15, [(15, Num (-1) 0 1); (16, Num 1 0 1)]);
    (14, [(14, Num (-1) 0 1); (15, Num 1 0 1)]); (13, [(0, Num 1 0 1); (13, Num (-1) 0 1); (26, Num
    1 0 1); (44, Num 1 0 1)]); (12, [(12, Num (-1) 0 1); (13, Num 1 0 1)]); (11, [(11, Num (-1) 0
    1); (12, Num 1 0 1)]); (10, [(0, Num 1 0 1); (6, Num (-1) 0 1); (7, Num 1 0 1); (10, Num (-1) 0
    1); (11, Num (-1) 0 1); (20, Num 1 0 1); (38, Num 1 0 1); (56, Num 1 0 1)]); (9, [(9, Num (-1) 0
    1); (10, Num 1 0 1)]); (8, [(8, Num (-1) 0 1); (9, Num 1 0 1)]); (3, [(0, Num (-1) 0 1); (3, Num
    (-1) 0 1); (4, Num 1 0 1); (6, Num 1 0 1); (8, Num 1 0 1); (11, Num 1 0 1)]); (2, [(2, Num 1 0
    1); (4, Num (-1) 0 1); (23, Num 1 0 1); (41, Num 1 0 1); (56, Num (-1) 0 1)]); (1, [(1, Num 1 0
    1); (7, Num (-1) 0 1); (14, Num 1 0 1); (35, Num (-1) 0 1); (50, Num 1 0 1)])]) [];
  Step [(17, Num (-1) 0 1); (3, Num (-1) 0 1); (5, Num (-1) 0 1); (7, Num (-1) 0 1); (13, Num (-1) 0
    1); (15, Num (-1) 0 1); (6, Num (-1) 0 1); (8, Num (-1) 0 1); (16, Num (-1) 0 1)] (Num 3 (-1) 2)
    (2, Down) (Weighting (Num (-38) 1 1439) [(0, Num (-4224) (-4736) 368384); (2, Num (-13952)
    (-4480) 368384); (3, Num (-368384) 0 368384); (4, Num 310016 1536 368384); (5, Num 72320 2944
    368384); (6, Num 179328 128 368384); (7, Num 189056 (-128) 368384); (8, Num 26465 8960 368384);
    (9, Num 36127 (-5760) 368384); (11, Num 26465 8960 368384); (12, Num 36127 (-5760) 368384); (14,
    Num 26465 8960 368384); (15, Num 31903 (-10496) 368384); (17, Num 26465 8960 368384); (18, Num
    31903 (-10496) 368384); (20, Num 26465 8960 368384); (21, Num 31903 (-10496) 368384); (23, Num
    26465 8960 368384); (24, Num 31903 (-10496) 368384); (26, Num 19456 (-512) 368384); (27, Num
    19456 (-512) 368384); (28, Num 19456 (-512) 368384); (29, Num 19456 (-512) 368384); (30, Num
    19456 (-512) 368384); (31, Num 19456 (-512) 368384); (32, Num 19456 (-512) 368384); (33, Num
    19456 (-512) 368384); (34, Num 19456 (-512) 368384); (35, Num 19456 (-512) 368384); (36, Num
    19456 (-512) 368384); (37, Num 19456 (-512) 368384); (38, Num 19456 (-512) 368384); (39, Num
    19456 (-512) 368384); (40, Num 19456 (-512) 368384); (41, Num 19456 (-512) 368384); (42, Num
    19456 (-512) 368384); (43, Num 19456 (-512) 368384); (44, Num 7009 9472 368384); (45, Num 51359
    (-11008) 368384); (47, Num 7009 9472 368384); (48, Num 51359 (-11008) 368384); (50, Num 7009
    9472 368384); (51, Num 51359 (-11008) 368384); (53, Num 7009 9472 368384); (54, Num 51359
    (-11008) 368384); (56, Num 7009 9472 368384); (57, Num 7009 9472 368384); (58, Num 58302
    (-16000) 368384); (59, Num 7009 9472 368384); (60, Num 7009 9472 368384); (61, Num 58302
    (-16000) 368384)] 0 [(43, [(0, Num 1 0 1); (4, Num (-1) 0 1); (5, Num 1 0 1); (6, Num (-1) 0 1);
    (7, Num 1 0 1); (8, Num (-1) 0 1); (11, Num (-1) 0 1); (23, Num 1 0 1); (43, Num 1 0 1); (59,
    Num 1 0 1)]); (42, [(42, Num (-1) 0 1); (43, Num 1 0 1)]); (41, [(41, Num (-1) 0 1); (42, Num 1
    0 1)]); (40, [(0, Num 1 0 1); (6, Num (-1) 0 1); (7, Num 1 0 1); (8, Num (-1) 0 1); (11, Num
    (-1) 0 1); (20, Num 1 0 1); (40, Num 1 0 1); (56, Num 1 0 1)]); (39, [(39, Num (-1) 0 1); (40,
    Num 1 0 1)]); (38, [(38, Num (-1) 0 1); (39, Num 1 0 1)]); (37, [(0, Num 1 0 1); (6, Num (-1) 0
    1); (7, Num 1 0 1); (8, Num (-1) 0 1); (11, Num (-1) 0 1); (17, Num 1 0 1); (37, Num 1 0 1);
    (53, Num 1 0 1)]); (36, [(36, Num (-1) 0 1); (37, Num 1 0 1)]); (35, [(35, Num (-1) 0 1); (36,
    Num 1 0 1)]); (34, [(0, Num 1 0 1); (8, Num (-1) 0 1); (11, Num (-1) 0 1); (14, Num 1 0 1); (34,
    Num 1 0 1); (50, Num 1 0 1)]); (33, [(0, Num 1 0 1); (8, Num (-1) 0 1); (11, Num (-1) 0 1); (14,
    Num 1 0 1); (33, Num 1 0 1); (50, Num 1 0 1)]); (32, [(0, Num 1 0 1); (8, Num (-1) 0 1); (11,
    Num (-1) 0 1); (14, Num 1 0 1); (32, Num 1 0 1); (50, Num 1 0 1)]); (31, [(0, Num 1 0 1); (8,
    Num (-1) 0 1); (31, Num 1 0 1); (47, Num 1 0 1)]); (30, [(0, Num 1 0 1); (8, Num (-1) 0 1); (30,
    Num 1 0 1); (47, Num 1 0 1)]); (29, [(0, Num 1 0 1); (8, Num (-1) 0 1); (29, Num 1 0 1); (47,
    Num 1 0 1)]); (28, [(0, Num 1 0 1); (11, Num (-1) 0 1); (28, Num 1 0 1); (44, Num 1 0 1)]); (27,
    [(0, Num 1 0 1); (11, Num (-1) 0 1); (27, Num 1 0 1); (44, Num 1 0 1)]); (26, [(0, Num 1 0 1);
    (11, Num (-1) 0 1); (26, Num 1 0 1); (44, Num 1 0 1)]); (3, [(0, Num (-1) 0 1); (3, Num (-1) 0
    1); (4, Num 1 0 1); (6, Num 1 0 1); (8, Num 1 0 1); (11, Num 1 0 1)]); (2, [(2, Num 1 0 1); (4,
    Num (-1) 0 1); (23, Num 1 0 1); (41, Num 1 0 1); (56, Num (-1) 0 1)]); (1, [(1, Num 1 0 1); (7,
    Num (-1) 0 1); (14, Num 1 0 1); (35, Num (-1) 0 1); (50, Num 1 0 1)])]) [];
  Step [(17, Num (-1) 0 1); (5, Num (-1) 0 1); (12, Num (-1) 0 1); (15, Num (-1) 0 1); (9, Num (-1)
    0 1); (11, Num (-1) 0 1); (16, Num (-1) 0 1)] (Num (-2) 1 1) (0, Down) (Weighting (Num 43 (-39)
    2878) [(0, Num (-13952) (-4480) 368384); (1, Num (-4224) (-4736) 368384); (3, Num (-368384) 0
    368384); (4, Num 310016 1536 368384); (5, Num 58368 (-1536) 368384); (6, Num 193280 4608
    368384); (7, Num 179328 128 368384); (8, Num 7009 9472 368384); (9, Num 7009 9472 368384); (10,
    Num 58302 (-16000) 368384); (11, Num 7009 9472 368384); (12, Num 7009 9472 368384); (13, Num
    58302 (-16000) 368384); (14, Num 7009 9472 368384); (15, Num 51359 (-11008) 368384); (17, Num
    7009 9472 368384); (18, Num 51359 (-11008) 368384); (20, Num 7009 9472 368384); (21, Num 51359
    (-11008) 368384); (23, Num 7009 9472 368384); (24, Num 51359 (-11008) 368384); (26, Num 26465
    8960 368384); (27, Num 31903 (-10496) 368384); (29, Num 26465 8960 368384); (30, Num 31903
    (-10496) 368384); (32, Num 26465 8960 368384); (33, Num 36127 (-5760) 368384); (35, Num 26465
    8960 368384); (36, Num 36127 (-5760) 368384); (38, Num 26465 8960 368384); (39, Num 31903
    (-10496) 368384); (41, Num 26465 8960 368384); (42, Num 31903 (-10496) 368384); (44, Num 19456
    (-512) 368384); (45, Num 19456 (-512) 368384); (46, Num 19456 (-512) 368384); (47, Num 19456
    (-512) 368384); (48, Num 19456 (-512) 368384); (49, Num 19456 (-512) 368384); (50, Num 19456
    (-512) 368384); (51, Num 19456 (-512) 368384); (52, Num 19456 (-512) 368384); (53, Num 19456
    (-512) 368384); (54, Num 19456 (-512) 368384); (55, Num 19456 (-512) 368384); (56, Num 19456
    (-512) 368384); (57, Num 19456 (-512) 368384); (58, Num 19456 (-512) 368384); (59, Num 19456
    (-512) 368384); (60, Num 19456 (-512) 368384); (61, Num 19456 (-512) 368384)] 0 [(61, [(0, Num 1
    0 1); (4, Num (-1) 0 1); (5, Num 1 0 1); (6, Num (-1) 0 1); (7, Num 1 0 1); (8, Num (-1) 0 1);
    (11, Num (-1) 0 1); (23, Num 1 0 1); (41, Num 1 0 1); (61, Num 1 0 1)]); (60, [(0, Num 1 0 1);
    (4, Num (-1) 0 1); (5, Num 1 0 1); (6, Num (-1) 0 1); (7, Num 1 0 1); (8, Num (-1) 0 1); (11,
    Num (-1) 0 1); (23, Num 1 0 1); (41, Num 1 0 1); (60, Num 1 0 1)]); (59, [(0, Num 1 0 1); (4,
    Num (-1) 0 1); (5, Num 1 0 1); (6, Num (-1) 0 1); (7, Num 1 0 1); (8, Num (-1) 0 1); (11, Num
    (-1) 0 1); (23, Num 1 0 1); (41, Num 1 0 1); (59, Num 1 0 1)]); (58, [(0, Num 1 0 1); (6, Num
    (-1) 0 1); (7, Num 1 0 1); (8, Num (-1) 0 1); (11, Num (-1) 0 1); (20, Num 1 0 1); (38, Num 1 0
    1); (58, Num 1 0 1)]); (57, [(57, Num (-1) 0 1); (58, Num 1 0 1)]); (56, [(56, Num (-1) 0 1);
    (57, Num 1 0 1)]); (55, [(0, Num 1 0 1); (6, Num (-1) 0 1); (7, Num 1 0 1); (8, Num (-1) 0 1);
    (11, Num (-1) 0 1); (17, Num 1 0 1); (35, Num 1 0 1); (55, Num 1 0 1)]); (54, [(0, Num 1 0 1);
    (6, Num (-1) 0 1); (7, Num 1 0 1); (8, Num (-1) 0 1); (11, Num (-1) 0 1); (17, Num 1 0 1); (35,
    Num 1 0 1); (54, Num 1 0 1)]); (53, [(0, Num 1 0 1); (6, Num (-1) 0 1); (7, Num 1 0 1); (8, Num
    (-1) 0 1); (11, Num (-1) 0 1); (17, Num 1 0 1); (35, Num 1 0 1); (53, Num 1 0 1)]); (52, [(0,
    Num 1 0 1); (8, Num (-1) 0 1); (11, Num (-1) 0 1); (14, Num 1 0 1); (32, Num 1 0 1); (52, Num 1
    0 1)]); (51, [(51, Num (-1) 0 1); (52, Num 1 0 1)]); (50, [(50, Num (-1) 0 1); (51, Num 1 0
    1)]); (49, [(0, Num 1 0 1); (8, Num (-1) 0 1); (29, Num 1 0 1); (49, Num 1 0 1)]); (48, [(48,
    Num (-1) 0 1); (49, Num 1 0 1)]); (47, [(47, Num (-1) 0 1); (48, Num 1 0 1)]); (46, [(0, Num 1 0
    1); (11, Num (-1) 0 1); (26, Num 1 0 1); (46, Num 1 0 1)]); (45, [(0, Num 1 0 1); (11, Num (-1)
    0 1); (26, Num 1 0 1); (45, Num 1 0 1)]); (44, [(0, Num 1 0 1); (11, Num (-1) 0 1); (26, Num 1 0
    1); (44, Num 1 0 1)]); (3, [(0, Num (-1) 0 1); (3, Num (-1) 0 1); (4, Num 1 0 1); (6, Num 1 0
    1); (8, Num 1 0 1); (11, Num 1 0 1)]); (2, [(2, Num 1 0 1); (4, Num (-1) 0 1); (23, Num 1 0 1);
    (41, Num 1 0 1); (56, Num (-1) 0 1)]); (1, [(1, Num 1 0 1); (7, Num (-1) 0 1); (14, Num 1 0 1);
    (35, Num (-1) 0 1); (50, Num 1 0 1)])]) [] ].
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

Theorem theorem_4_2 : Theorem_4_2.
Proof.
  assert (same : figure2 = map (real_arc 5) table_data) by same_table.
  eapply (check_sound 5) with (c := the_certificate).
  - rewrite same. apply tension_model_describes.
  - apply real_origin.
  - vm_compute. reflexivity.
Qed.
