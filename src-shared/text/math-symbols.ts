// The mathematical symbols that a label may have, as characters and as commands that LaTeX knows without a package.

/** Reads "alpha α beta β" as pairs. */
function commandsOf(list: string): [command: string, character: string][] {
  return [...list.matchAll(/(\S+) (\S+)/g)].map(([, name, character]) => [`\\${name}`, character]);
}

const LETTERS = commandsOf(`
  alpha α  beta β  gamma γ  delta δ  varepsilon ε  epsilon ϵ  zeta ζ  eta η  theta θ  vartheta ϑ  iota ι  kappa κ
  lambda λ  mu μ  nu ν  xi ξ  pi π  varpi ϖ  rho ρ  varrho ϱ  sigma σ  varsigma ς  tau τ  upsilon υ  varphi φ  phi ϕ
  chi χ  psi ψ  omega ω  Gamma Γ  Delta Δ  Theta Θ  Lambda Λ  Xi Ξ  Pi Π  Sigma Σ  Upsilon Υ  Phi Φ  Psi Ψ  Omega Ω
  ell ℓ  nabla ∇  partial ∂  infty ∞  sum ∑  prod ∏  int ∫  surd √  forall ∀  exists ∃  emptyset ∅  top ⊤  prime ′
  dots …  ldots …  cdots ⋯  % %  # #`);

export const OPERATORS = new Map(
  commandsOf('times ×  cdot ·  pm ±  mp ∓  div ÷  otimes ⊗  odot ⊙  circ ∘  cup ∪  cap ∩  ast *  star ⋆'),
);

export const RELATIONS = new Map(
  commandsOf(`
    le ≤  leq ≤  ge ≥  geq ≥  ne ≠  neq ≠  ll ≪  gg ≫  approx ≈  sim ∼  simeq ≃  equiv ≡  propto ∝  in ∈  notin ∉
    subset ⊂  subseteq ⊆  to →  rightarrow →  leftarrow ←  gets ←  mid ∣`),
);

export const BRACKETS = new Map(
  commandsOf('| ‖  Vert ‖  vert |  { {  } }  langle ⟨  rangle ⟩  lfloor ⌊  rfloor ⌋  lceil ⌈  rceil ⌉'),
);

export const CHARACTERS = new Map([...LETTERS, ...OPERATORS, ...RELATIONS, ...BRACKETS]);

/** By character, for those outside ASCII. Where several commands print a character, the first is taken. */
export const COMMANDS = new Map([
  ...[...CHARACTERS]
    .filter(([, character]) => character > '~')
    .map(([command, character]): [string, string] => [character, command])
    .reverse(),
  ['−', '-'],
]);

/** Unicode's raised and lowered characters, by the character that each stands for. */
function scriptsOf(characters: string): Map<string, string> {
  return new Map([...characters].map((character) => [character.normalize('NFKC'), character]));
}

export const SUPERSCRIPTS = scriptsOf('⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᴬᴮᴰᴱᴳᴴᴵᴶᴷᴸᴹᴺᴼᴾᴿᵀᵁᵂᵝᵞᵟᶿ');
export const SUBSCRIPTS = scriptsOf('₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓᵦᵧᵨ');

export const BLACKBOARD = scriptsOf('ℂ𝔼ℕℙℚℝℤ');

/** The document may not have loaded a package with blackboard letters, and then gets a bold one. */
export function blackboardLatex(letter: string): string {
  return String.raw`{\ifdefined\mathbb\mathbb{${letter}}\else\mathbf{${letter}}\fi}`;
}
