import Script from "next/script";

export default function Scripts() {
  return (
    <>
      <Script src="/api/script?name=first&wait=300" async={false} />
      <Script src="/api/script?name=second" async={false} />
      <Script id="one" src="/api/script?name=twice&wait=600" />
      <Script id="other" src="/api/script?name=twice&wait=600" />
    </>
  );
}
