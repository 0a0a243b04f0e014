/** Salt water, with `jobs` after its waters. The system is ideal and has no reactions, so answers are known. */
export const salt = (jobs = "", system = "") => `<cheproo name="Salt">
<chemicalsystem>
  <phases><phase name="solution" type="aqueous" model="ideal">
    <species name="H2O"/>
    <species name="Na+"><property name="charge" value="1"/></species>
    <species name="Cl-"><property name="charge" value="-1"/></species>
  </phase>${system && '<phase name="Salt" type="mineral"><species name="Salt"/></phase>'}</phases>${system}
</chemicalsystem>
<waters>
  <water id="1" name="fresh"><species name="Na+" ctot="0.001"/><species name="Cl-" ctot="0.001"/></water>
  <water id="2" name="sea"><species name="Na+" ctot="0.5"/><species name="Cl-" ctot="0.5"/></water>
</waters>
${jobs}
</cheproo>`;

/** A mineral that holds the product of the two molalities at K. */
export const MINERAL = `<reactions><reaction name="Salt"><logk temp="25" value="0"/>
  <stoichiometry><species name="Na+" coeff="1"/><species name="Cl-" coeff="1"/></stoichiometry>
</reaction></reactions>`;

export const MIX = '<path name="mix" water="1"><mix water="2" steps="4"/></path>';

export const column = (more = "") => `<transport length="1" cells="100" porosity="0.3" velocity="1 m/d"
  dispersivity="0.01" time="2 d" ${more}><zone water="1"/><inflow water="2"/></transport>`;
