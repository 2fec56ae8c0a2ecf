# An external method that returns its input, and notes in its folder what it was given.
name=$1 input=$2 output=$3 kernel=$4
shift 4
[ -f "$kernel" ] || echo 1,2,1 > "$kernel"
cp "$input" "$output"
cp "$input" "$name.input"
echo "reads .${input##*.}, writes .${output##*.}, has the kernel $(cat "$kernel"), is told '$*'" > "$name.log"
