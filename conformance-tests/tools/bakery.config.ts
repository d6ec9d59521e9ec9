const ovens: number = 3;
export default { extends: './programs/assets/c12/base', ovens };
