# The study of docs/study.md. Copy this file into a folder with the datasets, and run: svag compare study.yaml
# It has every complete file of the test data but the copy of protein.val, with the defaults of a comparison and at most the label's column.
name: θ on 21 real files
keepWeights: none
problems:
  - { dataset: a9a }
  - { dataset: abalone_scale }
  - { dataset: breast-cancer }
  - { dataset: breast-cancer_scale }
  - { dataset: dna.scale.crlf }
  - { dataset: mnist.scale.t.bz2 }
  - { dataset: mushrooms }
  - { dataset: news20.bz2 }
  - { dataset: protein.val }
  - { dataset: w8a }
  - { dataset: abalone.data, read: { labelColumn: 9 } }
  - { dataset: adult.data, read: { labelColumn: 15 } }
  - { dataset: auto-mpg.data, read: { labelColumn: mpg } }
  - { dataset: diabetes.arff }
  - { dataset: mushrooms.csv, read: { labelColumn: type } }
  - { dataset: palmer-penguins.csv, read: { labelColumn: sex } }
  - { dataset: seeds_dataset.txt }
  - { dataset: spambase.data }
  - { dataset: titanic.csv, read: { labelColumn: survived } }
  - { dataset: vote.arff }
  - { dataset: wdbc.data }
