# The study of docs/study.md. Copy this file into a folder with the datasets, and run: svag run study.yaml
name: θ at tuned steps
theta: [1, 0.01n, 0.03n, 0.1n, 0.3n, n]
step: tuned
tolerance: 1e-6
seeds: 20
epochs: 300
pointsPerEpoch: 4
keepWeights: none
problems:
  - { dataset: a9a, loss: logistic, l2: 1e-4 }
  - { dataset: a9a, loss: squared-hinge, l2: 1e-4 }
  - { dataset: breast-cancer_scale, loss: logistic, l2: 1e-3 }
  - { dataset: breast-cancer_scale, loss: squared-hinge, l2: 1e-3 }
  - { dataset: dna.scale, loss: logistic, l2: 1e-3, positiveLabels: [3] }
  - { dataset: dna.scale, loss: squared-hinge, l2: 1e-3, positiveLabels: [3] }
  - { dataset: heart_scale, loss: logistic, l2: 1e-3 }
  - { dataset: heart_scale, loss: squared-hinge, l2: 1e-3 }
  - { dataset: mnist.scale.t.bz2, loss: logistic, l2: 0.1, positiveLabels: [5, 6, 7, 8, 9] }
  - { dataset: mnist.scale.t.bz2, loss: squared-hinge, l2: 0.1, positiveLabels: [5, 6, 7, 8, 9] }
  - { dataset: mushrooms, loss: logistic, l2: 1e-3 }
  - { dataset: mushrooms, loss: squared-hinge, l2: 1e-3 }
  - { dataset: protein.val, loss: logistic, l2: 1e-3, positiveLabels: [1, 2] }
  - { dataset: protein.val, loss: squared-hinge, l2: 1e-3, positiveLabels: [1, 2] }
  - { dataset: w8a, loss: logistic, l2: 1e-3 }
  - { dataset: w8a, loss: squared-hinge, l2: 1e-3 }
  - { dataset: abalone_scale, loss: least-squares, l2: 1e-3 }
