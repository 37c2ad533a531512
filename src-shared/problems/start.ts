/** What the guarantees need to know of a problem beside F*, so that they never need its data again. */
export interface Start {
  /** ‖x⁰ − x*‖². */
  squaredDistance: number;
  /** ‖Rx⁰‖², where R is the mean of the Rᵢ. */
  squaredGradient: number;
  /** ⟨x⁰ − x*, Rx⁰⟩. */
  alignment: number;
  /** meanᵢ‖yᵢ⁰ − Rᵢx*‖², for each starting table. */
  tableResidual: { zeros: number; gradients: number };
  /** F(x⁰ + λ∇F(x⁰)) − F* at evenly spaced λ from 0 to 1/(2L). Empty without an objective. */
  gaps: number[];
}
